package dev.shipcast.engine.internal.verdict;

import dev.shipcast.engine.internal.counting.ReleaseBy;
import dev.shipcast.engine.internal.result.Counted;
import dev.shipcast.engine.internal.result.Judgement;
import dev.shipcast.schemas.Verdict;
import java.util.List;

/** Each verdict, with the one sentence that sums it up. */
final class Summaries {
    private Summaries() {}

    static Judgement ready(Counted release, String outlook, List<String> reasons) {
        return new Judgement(
                Verdict.READY,
                name(release) + stands(release, " is ready", " meets its policy") + asOf(release) + ": " + outlook
                        + ".",
                reasons);
    }

    static Judgement notReady(Counted release, String obstacle, List<String> reasons) {
        return new Judgement(
                Verdict.NOT_READY,
                name(release) + stands(release, " is not ready", " does not meet its policy") + asOf(release) + ": "
                        + obstacle + ".",
                reasons);
    }

    static Judgement stale(Counted release, List<String> reasons) {
        return new Judgement(Verdict.STALE, name(release) + " has no current verdict: its data is too old.", reasons);
    }

    static Judgement unknown(Counted release, List<String> reasons) {
        return new Judgement(
                Verdict.UNKNOWN, name(release) + " has no verdict yet: " + clause(reasons.get(0)) + ".", reasons);
    }

    /** Returns the first sentence of a reason, to stand after a colon. */
    static String clause(String reason) {
        int stop = reason.indexOf(". ");
        return Character.toLowerCase(reason.charAt(0)) + reason.substring(1, stop < 0 ? reason.length() - 1 : stop);
    }

    private static String name(Counted release) {
        return release.release().equals(ReleaseBy.ALL)
                ? release.project()
                : release.project() + " " + release.release();
    }

    private static String stands(Counted release, String unshipped, String shipped) {
        return release.shipping().hasShipped()
                ? " shipped on " + release.shipping().released() + ", and" + shipped
                : unshipped;
    }

    private static String asOf(Counted release) {
        return release.asOf() == null ? "" : " as of " + release.asOf();
    }
}

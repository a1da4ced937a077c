package dev.shipcast.engine.internal.verdict;

import dev.shipcast.engine.internal.result.Counted;
import dev.shipcast.engine.internal.result.Prediction;
import dev.shipcast.engine.internal.result.VersionFacts;
import dev.shipcast.schemas.Basis;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.Trend;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reasons to withhold READY from a version although its figures are good: its quiet may only be a lack of use. */
final class Doubts {
    /** A curve needs this many defects before its decline can vouch for a version. */
    private static final int FEWEST_IN_TEST_PHASE = 20;

    /** Earlier releases with fewer defects than this before shipping had no test phase to compare with. */
    private static final int USUAL_TEST_PHASE = 10;

    /** Under this share of its forerunners' testing, or of the project's defects, too much is unseen. */
    private static final double TOO_SMALL_A_SHARE = 0.25;

    private Doubts() {}

    /** Returns the first doubt, or null. */
    static @Nullable String about(Counted counted, Prediction prediction, @Nullable VersionFacts version) {
        if (counted.signal() != Signal.TRACKER) {
            return null;
        } else if (version == null) {
            return counted.shipping().possible()
                    ? null
                    : "These defects name no version, so there is nothing to ship. Ask about a version.";
        }
        boolean shipped = counted.shipping().hasShipped();
        boolean unconfirmed = VersionFacts.isUnconfirmed(version.inferred(), version.reportedSince());
        boolean tested = counted.found() >= FEWEST_IN_TEST_PHASE && prediction.trend() == Trend.CONVERGING;
        if (prediction.basis() == Basis.GROWTH_CURVE) {
            return (!shipped || unconfirmed) && !tested
                    ? "A few quiet defects say little about a version that nobody has used. Without earlier releases to go by, it takes "
                            + FEWEST_IN_TEST_PHASE + " defects and a falling rate."
                    : null;
        } else if (unconfirmed) {
            return "It seems to have shipped, but hardly any defect has been reported against it since. Give its release date, or list it as unreleased.";
        } else if (version.namingShare() < TOO_SMALL_A_SHARE) {
            return "Only " + Sentences.percent(version.namingShare())
                    + " of the last year's defects name an affected version, so the versions look better than they are. Fill in that field, or split by milestone.";
        }
        boolean idle = !shipped && !version.isUnderWay(counted.shipping(), Objects.requireNonNull(counted.asOf()));
        if (idle && !tested && (counted.found() > 0 || !version.listed())) {
            return "It is quiet, but nobody has worked on it for 90 days. Give it a planned date, or its release date if it has shipped.";
        }
        return shipped ? null : ofUnshipped(counted, version.earlier());
    }

    private static @Nullable String ofUnshipped(Counted counted, List<VersionFacts.Earlier> earlier) {
        if (earlier.isEmpty()) {
            return "No earlier release has been out long enough, within the tracker's history, to show what is reported after shipping.";
        }
        long usual = earlier.stream()
                .mapToLong(VersionFacts.Earlier::foundBefore)
                .sorted()
                .toArray()[(earlier.size() - 1) / 2];
        return usual >= USUAL_TEST_PHASE && (double) counted.found() < TOO_SMALL_A_SHARE * (double) usual
                ? "It has hardly been tested, with " + Sentences.count(counted.found(), "defect")
                        + " where earlier releases had " + Sentences.number((double) usual) + " before they shipped."
                : null;
    }
}

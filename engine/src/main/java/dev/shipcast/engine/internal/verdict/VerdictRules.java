package dev.shipcast.engine.internal.verdict;

import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.ReleasePolicy;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.Verdict;
import java.util.ArrayList;
import java.util.List;

/** Applies a policy to a release's figures. Every doubt counts against READY. */
public final class VerdictRules {
    private VerdictRules() {}

    /** Sets the verdict, its reasons and its summary on a forecast whose figures are filled in. */
    public static void judge(ReleaseForecast forecast, ReleasePolicy policy, SourceCompleteness completeness) {
        List<String> reasons = new ArrayList<>();
        forecast.setConfidence(policy.getConfidence());
        forecast.setDeadline(policy.getDeadline());
        forecast.setBackfilling(!completeness.loading().isEmpty());
        forecast.setVerdict(decide(forecast, policy, completeness, reasons));
        forecast.setReasons(reasons);
        forecast.setSummary(Sentences.summary(forecast));
    }

    /** Takes back a published READY that the pipeline has not confirmed in time. */
    public static void expire(ReleaseForecast forecast, String reason) {
        forecast.setVerdict(Verdict.STALE);
        forecast.setReasons(List.of(reason));
        forecast.setSummary(Sentences.summary(forecast));
    }

    private static Verdict decide(
            ReleaseForecast forecast, ReleasePolicy policy, SourceCompleteness completeness, List<String> reasons) {
        if (!completeness.stale().isEmpty()) {
            reasons.addAll(completeness.stale());
            return Verdict.STALE;
        }
        if (!completeness.loading().isEmpty()) {
            reasons.add("The history of " + String.join(" and ", completeness.loading()) + " is still loading.");
            return Verdict.UNKNOWN;
        }
        if (forecast.getAsOf() != null && completeness.asOf() == null) {
            reasons.add(
                    "No " + (policy.getSignal() == Signal.CI ? "CI" : "tracker")
                            + " source has said up to when its data is complete. Import an export, connect a source, or send a heartbeat.");
            return Verdict.UNKNOWN;
        }
        reasons.addAll(exceededLimits(forecast, policy));
        boolean limitsHold = reasons.isEmpty();
        if (forecast.getProbability() == null) {
            forecast.getNotices().stream()
                    .filter(notice -> notice.getPart().equals("remaining"))
                    .forEach(notice -> reasons.add(notice.getText()));
            return limitsHold ? Verdict.UNKNOWN : Verdict.NOT_READY;
        }
        boolean confident = forecast.getProbability() >= policy.getConfidence();
        reasons.add(confident ? reasons.size() : 0, Sentences.chance(forecast));
        if (!confident || !limitsHold) {
            reasons.addAll(Sentences.prospects(forecast));
            return Verdict.NOT_READY;
        }
        if (completeness.oldImport() != null) {
            reasons.add(0, completeness.oldImport());
            return Verdict.STALE;
        }
        return Verdict.READY;
    }

    private static List<String> exceededLimits(ReleaseForecast forecast, ReleasePolicy policy) {
        List<String> exceeded = new ArrayList<>();
        if (forecast.getOpenSevere() > policy.getMaxOpenSevere()) {
            exceeded.add(
                    Sentences.open(forecast.getOpenSevere(), "blocker or critical defect", policy.getMaxOpenSevere()));
        }
        if (policy.getMaxOpen() != null && forecast.getOpen() > policy.getMaxOpen()) {
            exceeded.add(Sentences.open(forecast.getOpen(), "defect", policy.getMaxOpen()));
        }
        return exceeded;
    }
}

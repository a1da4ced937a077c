package dev.shipcast.engine.internal.verdict;

import dev.shipcast.engine.internal.result.Answer;
import dev.shipcast.engine.internal.result.Counted;
import dev.shipcast.engine.internal.result.Estimate;
import dev.shipcast.engine.internal.result.FaultSearchResult;
import dev.shipcast.engine.internal.result.Figures;
import dev.shipcast.engine.internal.result.Judgement;
import dev.shipcast.engine.internal.result.PlanResult;
import dev.shipcast.engine.internal.result.Prediction;
import dev.shipcast.engine.internal.result.ReleaseResult;
import dev.shipcast.schemas.ReleasePolicy;
import dev.shipcast.schemas.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Applies a policy to a release's figures. Every doubt counts against READY. */
public final class VerdictRules {
    private final Counted counted;
    private final Estimate estimate;
    private final ReleasePolicy policy;
    private final SourceCompleteness sources;

    private VerdictRules(Figures figures, ReleasePolicy policy, SourceCompleteness sources) {
        this.counted = figures.counted();
        this.estimate = figures.estimate();
        this.policy = policy;
        this.sources = sources;
    }

    /** Returns a release's result with its verdict. The number of modules and the two answers are passed through. */
    public static ReleaseResult judged(
            Figures figures,
            ReleasePolicy policy,
            SourceCompleteness sources,
            int modules,
            Answer<FaultSearchResult> faultSearch,
            Answer<PlanResult> testPlan) {
        return new ReleaseResult(
                figures,
                new VerdictRules(figures, policy, sources).judge(),
                policy.getConfidence(),
                policy.getDeadline(),
                !sources.loading().isEmpty(),
                modules,
                faultSearch,
                testPlan);
    }

    /** Returns what replaces a published READY that the pipeline has not confirmed in time. */
    public static Judgement expired(Counted release, String reason) {
        return Summaries.stale(release, List.of(reason));
    }

    private Judgement judge() {
        if (!sources.stale().isEmpty()) {
            return Summaries.stale(counted, sources.stale());
        }
        if (!sources.loading().isEmpty()) {
            return Summaries.unknown(
                    counted, "The history of " + String.join(" and ", sources.loading()) + " is still loading.");
        }
        if (counted.asOf() != null && sources.asOf() == null) {
            return Summaries.unknown(
                    counted,
                    "No " + (policy.getSignal() == Signal.CI ? "CI" : "tracker")
                            + " source has said up to when its data is complete. Import an export, connect a source, or send a heartbeat.");
        }
        List<String> reasons = exceededLimits();
        boolean limitsHold = reasons.isEmpty();
        Prediction prediction = estimate.prediction();
        if (prediction == null) {
            reasons.add(Objects.requireNonNull(estimate.notice()));
            return limitsHold
                    ? Summaries.unknown(counted, reasons.get(0))
                    : Summaries.notReady(counted, Summaries.clause(reasons.get(0)), reasons);
        }
        PredictionText text = new PredictionText(estimate, prediction, counted.asOf() != null);
        if (!(prediction.probability() >= policy.getConfidence())) {
            reasons.add(0, text.chance(policy.getConfidence()));
            reasons.add(text.prospects());
            return Summaries.notReady(counted, text.shortfall(), reasons);
        }
        reasons.add(text.chance(policy.getConfidence()));
        if (!limitsHold) {
            return Summaries.notReady(counted, Summaries.clause(reasons.get(0)), reasons);
        }
        if (sources.oldImport() != null) {
            reasons.add(0, sources.oldImport());
            return Summaries.stale(counted, reasons);
        }
        return Summaries.ready(counted, text.expected(), reasons);
    }

    private List<String> exceededLimits() {
        List<String> exceeded = new ArrayList<>();
        if (counted.openSevere() > policy.getMaxOpenSevere()) {
            exceeded.add(open(counted.openSevere(), "blocker or critical defect", policy.getMaxOpenSevere()));
        }
        if (policy.getMaxOpen() != null && counted.open() > policy.getMaxOpen()) {
            exceeded.add(open(counted.open(), "defect", policy.getMaxOpen()));
        }
        return exceeded;
    }

    private static String open(long open, String kind, int allowed) {
        return Sentences.count(open, kind) + (open == 1 ? " is" : " are") + " open; the policy allows "
                + (allowed == 0 ? "none" : Sentences.number(allowed)) + ".";
    }
}

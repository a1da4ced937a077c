package dev.shipcast.engine.internal.verdict;

import dev.shipcast.engine.internal.result.Counted;
import dev.shipcast.engine.internal.result.Estimate;
import dev.shipcast.engine.internal.result.Figures;
import dev.shipcast.engine.internal.result.Judgement;
import dev.shipcast.engine.internal.result.Prediction;
import dev.shipcast.engine.internal.result.Readiness;
import dev.shipcast.engine.internal.result.ReleaseAnswers;
import dev.shipcast.engine.internal.result.ReleaseResult;
import dev.shipcast.engine.internal.result.VersionFacts;
import dev.shipcast.schemas.ReleasePolicy;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a policy to a release's figures. Every doubt counts against READY. */
public final class VerdictRules {
    private final Counted counted;
    private final Estimate estimate;
    private final ReleasePolicy policy;
    private final SourceCompleteness sources;

    private final @Nullable VersionFacts version;
    private final Readiness readiness;

    private VerdictRules(
            Figures figures,
            ReleasePolicy policy,
            SourceCompleteness sources,
            @Nullable VersionFacts version,
            Readiness readiness) {
        this.version = version;
        this.readiness = readiness;
        this.counted = figures.counted();
        this.estimate = figures.estimate();
        this.policy = policy;
        this.sources = sources;
    }

    /** Returns a release's result with its verdict. It keeps its ready date only if waiting is all that it takes. */
    public static ReleaseResult judged(
            Figures figures,
            ReleasePolicy policy,
            SourceCompleteness sources,
            int modules,
            @Nullable VersionFacts version,
            ReleaseAnswers answers) {
        VerdictRules rules = new VerdictRules(figures, policy, sources, version, answers.readiness());
        Judgement judgement = rules.judge();
        boolean inDoubt =
                judgement.verdict() == Verdict.STALE || judgement.verdict() == Verdict.UNKNOWN || rules.doubt() != null;
        return new ReleaseResult(
                figures,
                judgement,
                policy.getConfidence(),
                policy.getDeadline(),
                !sources.loading().isEmpty(),
                modules,
                version,
                inDoubt && answers.readiness().date().value() != null
                        ? new ReleaseAnswers(
                                answers.readiness()
                                        .withoutDate(
                                                "The evidence is too thin or too old for a date; see the reasons."),
                                answers.faultSearch(),
                                answers.testPlan())
                        : answers);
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
                    counted,
                    List.of("The history of " + String.join(" and ", sources.loading()) + " is still loading."));
        }
        if (counted.asOf() != null && sources.asOf() == null) {
            return Summaries.unknown(
                    counted,
                    List.of(
                            "No " + (policy.getSignal() == Signal.CI ? "CI" : "tracker")
                                    + " source has said up to when its data is complete. Import an export, connect a source, or send a heartbeat."));
        }
        Judgement judgement = byFigures();
        return version == null
                ? judgement
                : new Judgement(
                        judgement.verdict(),
                        judgement.summary(),
                        Stream.concat(judgement.reasons().stream(), VersionText.of(counted, estimate, version).stream())
                                .toList());
    }

    private @Nullable String doubt() {
        return estimate.prediction() == null ? null : Doubts.about(counted, estimate.prediction(), version);
    }

    private Judgement byFigures() {
        List<String> reasons = exceededLimits();
        boolean limitsHold = reasons.isEmpty();
        Prediction prediction = estimate.prediction();
        if (prediction == null) {
            reasons.add(Objects.requireNonNull(estimate.notice()));
            return limitsHold
                    ? Summaries.unknown(counted, reasons)
                    : Summaries.notReady(counted, Summaries.clause(reasons.get(0)), reasons);
        }
        PredictionText text = new PredictionText(counted, estimate, prediction, readiness);
        if (!(prediction.probability() >= policy.getConfidence())) {
            reasons.add(0, text.chance(policy.getConfidence()));
            if (text.isOfCurve()) {
                reasons.add(text.prospects());
            }
            text.attainable(policy.getConfidence()).ifPresent(reasons::add);
            return Summaries.notReady(counted, text.shortfall(), reasons);
        }
        reasons.add(text.chance(policy.getConfidence()));
        if (!limitsHold) {
            return Summaries.notReady(counted, Summaries.clause(reasons.get(0)), reasons);
        }
        String doubt = doubt();
        if (doubt != null) {
            reasons.add(0, doubt);
            return Summaries.unknown(counted, reasons);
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
            long unversioned = version == null ? 0 : version.severe().unversioned();
            exceeded.add(open(counted.openSevere(), "blocker or critical defect", policy.getMaxOpenSevere())
                    + (unversioned == 0
                            ? ""
                            : " With no version named, " + Sentences.number((double) unversioned) + " of them "
                                    + (unversioned == 1 ? "blocks" : "block") + " every unshipped version."));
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

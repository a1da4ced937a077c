package dev.shipcast.engine.internal.answers;

import dev.shipcast.engine.internal.estimate.Evidence;
import dev.shipcast.engine.internal.estimate.Figures;
import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.engine.internal.tally.DefectDay;
import dev.shipcast.models.debugging.ImperfectDebugging;
import dev.shipcast.models.internal.Proportion;
import dev.shipcast.schemas.CountRange;
import dev.shipcast.schemas.FixQuality;
import dev.shipcast.schemas.Range;
import dev.shipcast.schemas.Signal;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Are our fixes holding? Reopens give the probability r that a fix holds, and caused-by links the probability q that it
 * adds an error.
 *
 * <p>The observed curve already holds the secondary errors. So the errors in the code now are the share (r − q)/r of the
 * remaining ones, and each is detected at the rate λ = b/(r − q), where b is the curve's decay.
 */
final class FixAnswer {
    private static final String NO_HISTORY =
            "The source does not say which fixes were reopened. Connect the tracker, or export with the changelog.";
    private static final String NO_LINKS =
            "No defect is linked to a fix that caused it. Use 'is caused by' or 'regressed by' links to count those.";

    private FixAnswer() {}

    static Answer<FixQuality> of(Evidence evidence, @Nullable Outlooks outlooks) {
        DefectDay sums = DefectDay.fromArray(evidence.days().defects().totalFrom(evidence.firstDay()));
        Range holding = sums.fixAttempts() == 0
                ? null
                : Figures.rounded(Proportion.of(sums.fixAttempts() - sums.reopens(), sums.fixAttempts()));
        Range causing = sums.caused() == 0 || sums.linkedFixes() == 0
                ? null
                : Figures.rounded(Proportion.of(Math.min(sums.caused(), sums.linkedFixes()), sums.linkedFixes()));
        if (holding == null && causing == null) {
            return Answer.missing(sums.withHistory() > 0 ? "No defect has been fixed yet." : NO_HISTORY);
        }
        FixQuality fixes = new FixQuality(
                sums.fixAttempts(), sums.reopens(), sums.caused(), holding, causing, false, null, null, null);
        if (holding == null) {
            return new Answer<>(fixes, NO_HISTORY);
        }
        double injection = causing == null ? 0 : causing.getMedian();
        fixes.setAddingErrors(holding.getMedian() - injection <= 1e-3);
        if (fixes.getAddingErrors()) {
            return new Answer<>(
                    fixes, "Fixes add errors as fast as they remove them, so there is no time to the target.");
        }
        if (outlooks != null && evidence.policy().getSignal() == Signal.TRACKER) {
            CountRange left = outlooks.remaining();
            fixes.setAttemptsNeeded(new Range(
                    Math.ceil((left.getLow() + sums.open()) / holding.getHigh()),
                    Math.ceil((left.getMedian() + sums.open()) / holding.getMedian()),
                    Math.ceil((left.getHigh() + sums.open()) / holding.getLow())));
            addDays(fixes, outlooks, evidence.target(), holding.getMedian(), injection);
        }
        return new Answer<>(
                fixes,
                causing == null
                        ? NO_LINKS
                        : fixes.getDaysLost() == null
                                ? "The days lost need a falling rate of new tracker defects."
                                : null);
    }

    private static void addDays(FixQuality fixes, Outlooks outlooks, int target, double removal, double injection) {
        Projection projection = outlooks.projection();
        OptionalDouble decay = projection.forecast().decayRate();
        if (!outlooks.converging() || decay.isEmpty()) {
            return;
        }
        double present = (removal - injection) / removal;
        double rate = decay.getAsDouble() * projection.pace() / (removal - injection);
        int[] errors = Arrays.stream(projection
                        .forecast()
                        .quantiles(0, projection.horizon() * projection.pace(), 0.1, 0.3, 0.5, 0.7, 0.9))
                .mapToInt(count -> (int) Math.round(count * present))
                .toArray();
        int goal = (int) Math.round(Math.min(target, 1_000_000) * present);
        double days = new ImperfectDebugging(rate, removal, injection)
                .timeToTarget(errors, goal)
                .orElseThrow();
        fixes.setDaysToTarget(Figures.rounded(days));
        fixes.setDaysLost(Figures.rounded(days
                - new ImperfectDebugging(rate, 1, 0).timeToTarget(errors, goal).orElseThrow()));
    }
}

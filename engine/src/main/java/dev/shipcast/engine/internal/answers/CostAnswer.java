package dev.shipcast.engine.internal.answers;

import dev.shipcast.engine.internal.estimate.Evidence;
import dev.shipcast.engine.internal.estimate.Figures;
import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.models.Counts;
import dev.shipcast.models.cost.Deviation;
import dev.shipcast.models.cost.ReleaseCost;
import dev.shipcast.schemas.CostOptimum;
import dev.shipcast.schemas.Costs;
import dev.shipcast.schemas.DateRange;
import dev.shipcast.schemas.ReleasePolicy;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * When is releasing cheapest, and how far are we from that? The curve is what was observed until now, and the forecast
 * from now on, so the optimum may lie in the past.
 */
final class CostAnswer {
    private static final int RECENT_DAYS = 30;

    private CostAnswer() {}

    static Answer<CostOptimum> of(Evidence evidence, @Nullable Outlooks outlooks) {
        Costs costs = evidence.costs();
        if (costs == null) {
            return Answer.missing("Give the policy its costs: test-fix, field-fix and per-day.");
        }
        if (outlooks == null || !outlooks.converging()) {
            return Answer.missing(Answer.NOT_CONVERGING);
        }
        Projection projection = outlooks.projection();
        Counts counts = projection.timeline().counts();
        ReleaseCost model = new ReleaseCost(
                costs.getTestFix(),
                costs.getFieldFix(),
                costs.getPerDay(),
                Objects.requireNonNullElse(costs.getPreviousFix(), 0.0));
        long[] previous = previousByDay(evidence, counts.size(), costs);
        long previousSoFar = previous[counts.size()];
        int recent = Math.min(RECENT_DAYS, counts.size());
        double previousRate = (double) (previousSoFar - previous[counts.size() - recent]) / recent;
        // While the previous release keeps finding faults, each day of waiting saves their field cost.
        double perDay = model.perTime() - (model.fieldFix() - model.previousFix()) * previousRate;
        DateRange cheapest = previousRate == 0
                ? outlooks.cheapest()
                : perDay > 0
                        ? projection.cheapestDate(new Costs(model.testFix(), model.fieldFix(), perDay, null))
                        : null;
        if (cheapest == null || cheapest.getMedian() == null) {
            return Answer.missing("The optimum lies beyond what this history can forecast.");
        }
        double moreDays = cheapest.getMedian().getAhead();
        double found = (double) counts.total();
        double moreFound = projection.forecast().expected(0, moreDays * projection.pace());
        double toCome = projection.forecast().expected(0, projection.window().end(moreDays * projection.pace()));
        double morePrevious = Math.min(previousRate * moreDays, Math.max(0, toCome - moreFound));
        double lifetime = found + (double) previousSoFar + toCome;
        double costNow = model.at(counts.length(), found, (double) previousSoFar, lifetime);
        double optimalDays = counts.length() + moreDays;
        double optimalCost = model.at(optimalDays, found + moreFound, (double) previousSoFar + morePrevious, lifetime);
        for (int interval = counts.size(); interval >= 0; interval--) {
            double time = interval == 0 ? 0 : counts.end(interval - 1);
            double cost = model.at(
                    time,
                    interval == 0 ? 0 : (double) counts.cumulative(interval - 1),
                    (double) previous[interval],
                    lifetime);
            optimalDays = cost < optimalCost ? time : optimalDays;
            optimalCost = Math.min(cost, optimalCost);
        }
        CostOptimum answer = new CostOptimum(
                counts.length(),
                Figures.rounded(optimalDays),
                Figures.rounded(costNow),
                Figures.rounded(optimalCost),
                moreDays,
                Figures.rounded(model.perTime() * moreDays + model.testFix() * moreFound),
                previousSoFar,
                null,
                null,
                null,
                null,
                false);
        // What was really spent replaces the part of the cost that lies in the past.
        Double spent = evidence.isRelease() ? evidence.policy().getSpent() : null;
        addDeviation(answer, evidence.policy(), spent == null ? costNow : spent + model.fieldFix() * toCome);
        return Answer.of(answer);
    }

    private static void addDeviation(CostOptimum answer, ReleasePolicy policy, double actualCost) {
        if (answer.getOptimalDays() == 0) {
            answer.setStringencyExceeded(policy.getStringency() != null);
            return;
        }
        Deviation deviation = Deviation.of(
                answer.getElapsedDays(), answer.getOptimalDays(), Figures.rounded(actualCost), answer.getOptimalCost());
        double weight = Objects.requireNonNullElse(policy.getCostWeight(), 0.5);
        answer.setTimeDeviation(Figures.rounded(deviation.time()));
        answer.setCostDeviation(Figures.rounded(deviation.cost()));
        answer.setLimitingFactor(Figures.rounded(deviation.limitingFactor()));
        answer.setWeightedLimitingFactor(Figures.rounded(deviation.limitingFactor(weight)));
        answer.setStringencyExceeded(
                policy.getStringency() != null && deviation.exceeds(policy.getStringency(), weight));
    }

    /** Returns n(T) for T = 0 to the days so far: what the previous release has found since this one's start. */
    private static long[] previousByDay(Evidence evidence, int days, Costs costs) {
        long[] found = new long[days + 1];
        LocalDate previousStart =
                evidence.previous() == null ? null : evidence.previous().start();
        if (costs.getPreviousFix() != null && evidence.previous() != null && previousStart != null) {
            Counts previous = evidence.previous().wholeDays().counts();
            long shift = evidence.firstDay() - previousStart.toEpochDay();
            for (int day = 0; day < days; day++) {
                found[day + 1] = found[day]
                        + (day + shift >= 0 && day + shift < previous.size() ? previous.count((int) (day + shift)) : 0);
            }
        }
        return found;
    }
}

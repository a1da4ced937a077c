package dev.shipcast.engine.internal.answers;

import dev.shipcast.engine.internal.estimate.Evidence;
import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.engine.internal.result.Answer;
import dev.shipcast.engine.internal.result.CostResult;
import dev.shipcast.engine.internal.result.DateBounds;
import dev.shipcast.engine.internal.result.Rounding;
import dev.shipcast.models.Counts;
import dev.shipcast.models.cost.Deviation;
import dev.shipcast.models.cost.ReleaseCost;
import dev.shipcast.schemas.Costs;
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

    static Answer<CostResult> of(Evidence evidence, @Nullable FittedForecast fitted) {
        Costs costs = evidence.costs();
        if (costs == null) {
            return Answer.missing("Give the policy its costs: test-fix, field-fix and per-day.");
        }
        if (fitted == null || !fitted.converging()) {
            return Answer.missing(FittedForecast.NOT_CONVERGING);
        }
        Projection projection = fitted.projection();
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
        DateBounds cheapest = previousRate == 0
                ? fitted.prediction().cheapestDate().value()
                : perDay > 0
                        ? projection.cheapestDate(new Costs(model.testFix(), model.fieldFix(), perDay, null))
                        : null;
        if (cheapest == null || cheapest.median() == null) {
            return Answer.missing("The optimum lies beyond what this history can forecast.");
        }
        double moreDays = cheapest.median().ahead();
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
        double bestDays = Rounding.rounded(optimalDays);
        double bestCost = Rounding.rounded(optimalCost);
        // What was really spent replaces the part of the cost that lies in the past.
        ReleasePolicy policy = evidence.policy();
        Double spent = evidence.isRelease() ? policy.getSpent() : null;
        double actualCost = spent == null ? costNow : spent + model.fieldFix() * toCome;
        Deviation deviation =
                bestDays == 0 ? null : Deviation.of(counts.length(), bestDays, Rounding.rounded(actualCost), bestCost);
        double weight = Objects.requireNonNullElse(policy.getCostWeight(), 0.5);
        return Answer.of(new CostResult(
                counts.length(),
                bestDays,
                Rounding.rounded(costNow),
                bestCost,
                moreDays,
                Rounding.rounded(model.perTime() * moreDays + model.testFix() * moreFound),
                previousSoFar,
                deviation == null ? null : overrun(deviation, weight),
                policy.getStringency() != null
                        && (deviation == null || deviation.exceeds(policy.getStringency(), weight))));
    }

    private static CostResult.Overrun overrun(Deviation deviation, double weight) {
        return new CostResult.Overrun(
                Rounding.rounded(deviation.time()),
                Rounding.rounded(deviation.cost()),
                Rounding.rounded(deviation.limitingFactor()),
                Rounding.rounded(deviation.limitingFactor(weight)));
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

package dev.shipcast.engine.internal.estimate;

import dev.shipcast.engine.internal.result.Answer;
import dev.shipcast.engine.internal.result.CiCounts;
import dev.shipcast.engine.internal.result.Counted;
import dev.shipcast.engine.internal.result.DateBounds;
import dev.shipcast.engine.internal.result.Estimate;
import dev.shipcast.engine.internal.result.ModelSummary;
import dev.shipcast.engine.internal.result.Prediction;
import dev.shipcast.engine.internal.result.Rounding;
import dev.shipcast.engine.internal.result.SpanOutlook;
import dev.shipcast.engine.internal.tally.CiDay;
import dev.shipcast.engine.internal.tally.DefectDay;
import dev.shipcast.models.forecast.Forecast;
import dev.shipcast.schemas.Costs;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.Trend;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the counts from a tally and the estimate from a fitted ensemble, alike for a module and for a release. */
public final class Estimates {
    private static final List<Integer> DEFAULT_DAYS_AHEAD = List.of(7, 30, 90);

    private Estimates() {}

    /** Returns the counts of a module. */
    public static Counted counted(Evidence module) {
        CiDay builds = module.days().allBuilds();
        return counted(module, builds, builds.runs());
    }

    /** Returns the counts of a release, whose number of builds is not the sum over its modules. */
    public static Counted counted(Evidence pooled, long runs) {
        return counted(pooled, pooled.days().allBuilds(), runs);
    }

    private static Counted counted(Evidence evidence, CiDay builds, long runs) {
        DefectDay defects = evidence.days().allDefects();
        Signal signal = evidence.policy().getSignal();
        return new Counted(
                evidence.policy().getProject(),
                evidence.policy().getRelease(),
                evidence.asOf(),
                signal,
                evidence.timeline() == null ? 0 : evidence.timeline().found(),
                signal == Signal.CI ? builds.openErrors() : defects.open(),
                defects.openSevere(),
                evidence.days().ci().size() == 0
                        ? null
                        : new CiCounts(
                                runs,
                                builds.tests(),
                                builds.failed(),
                                builds.skipped(),
                                builds.flaky(),
                                builds.failures(),
                                builds.errors(),
                                builds.failing()));
    }

    /**
     * Returns the estimate.
     *
     * @param projection the fitted ensemble, or null if the evidence allows none
     * @param ahead the spans of the outlook; if empty, 7, 30 and 90 days, or a tenth, a quarter and half of a series
     */
    public static Estimate of(Evidence evidence, @Nullable Projection projection, List<Integer> ahead) {
        if (projection != null) {
            return new Estimate(evidence.target(), projection.horizon(), prediction(evidence, projection, ahead), null);
        }
        return none(
                evidence,
                Projection.horizon(evidence.timeline(), evidence.policy()) <= 0
                        ? "The policy's end of life has passed, so there is nothing to forecast."
                        : tooLittle(evidence));
    }

    /** Returns an estimate without a forecast, which says why. */
    public static Estimate none(Evidence evidence, String why) {
        return new Estimate(evidence.target(), Projection.horizon(evidence.timeline(), evidence.policy()), null, why);
    }

    private static Prediction prediction(Evidence evidence, Projection projection, List<Integer> ahead) {
        Forecast ensemble = projection.forecast();
        Trend trend = trend(ensemble);
        Costs costs = evidence.costs();
        return new Prediction(
                trend,
                projection.axis(),
                projection.axis() == evidence.policy().getTimeAxis()
                        ? null
                        : "No test effort is known, so the curve runs over calendar time. Send test runs, or add an effort column.",
                projection.newDefects(projection.horizon()),
                outlook(projection, ahead),
                Rounding.rounded(projection.rate()),
                // Rounded down, so that rounding never reaches the policy's confidence.
                BigDecimal.valueOf(projection.probability(evidence.target()))
                        .setScale(4, RoundingMode.FLOOR)
                        .doubleValue(),
                new ModelSummary(ensemble.leadingModel(), rounded(ensemble.parameters()), rounded(ensemble.weights())),
                date(trend, () -> projection.targetDate(evidence.target())),
                costs == null
                        ? Answer.missing(
                                "Give the policy its costs (test-fix, field-fix and per-day) to get the cheapest date.")
                        : date(trend, () -> projection.cheapestDate(costs)));
    }

    private static Trend trend(Forecast ensemble) {
        return switch (ensemble.trend()) {
            case CONVERGING -> Trend.CONVERGING;
            case FLAT -> Trend.FLAT;
            case RISING -> Trend.RISING;
            case TOO_LITTLE_DATA -> Trend.TOO_LITTLE_DATA;
        };
    }

    private static Answer<DateBounds> date(Trend trend, Supplier<@Nullable DateBounds> forecast) {
        if (trend != Trend.CONVERGING) {
            return Answer.missing("There is no date until the rate of new defects is falling.");
        }
        DateBounds date = forecast.get();
        return date == null ? Answer.missing("The date lies beyond what this history can forecast.") : Answer.of(date);
    }

    private static Map<String, Double> rounded(Map<String, Double> values) {
        Map<String, Double> rounded = new TreeMap<>();
        values.forEach((name, value) -> rounded.put(name, Rounding.rounded(value)));
        return rounded;
    }

    private static List<SpanOutlook> outlook(Projection projection, List<Integer> ahead) {
        List<Integer> spans = ahead;
        if (spans.isEmpty()) {
            double length = projection.timeline().length();
            spans = projection.timeline().start() != null
                    ? DEFAULT_DAYS_AHEAD
                    : Stream.of(10, 4, 2)
                            .map(part -> (int) Math.ceil(length / part))
                            .distinct()
                            .toList();
        }
        return spans.stream()
                .map(span -> new SpanOutlook(span, projection.newDefects(span)))
                .toList();
    }

    private static String tooLittle(Evidence evidence) {
        boolean onlyBuilds = evidence.policy().getSignal() == Signal.TRACKER
                && evidence.days().defects().size() == 0
                && evidence.days().ci().size() > 0;
        return onlyBuilds
                ? "There are test runs but no tracker defects. Connect a tracker, or set the policy's signal to ci."
                : "Too few defects have been found to base a forecast on; five are enough.";
    }
}

package dev.shipcast.engine.internal.estimate;

import dev.shipcast.engine.internal.tally.CiDay;
import dev.shipcast.engine.internal.tally.DefectDay;
import dev.shipcast.models.forecast.Forecast;
import dev.shipcast.schemas.CiSummary;
import dev.shipcast.schemas.Costs;
import dev.shipcast.schemas.CountRange;
import dev.shipcast.schemas.DateRange;
import dev.shipcast.schemas.LeadingModel;
import dev.shipcast.schemas.Notice;
import dev.shipcast.schemas.Outlook;
import dev.shipcast.schemas.Range;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.TimeAxis;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Fills in the fields that a {@link ModuleForecast} and a {@link ReleaseForecast} have in common. */
public final class Figures {
    private static final MathContext DIGITS = new MathContext(6);
    private static final List<Integer> DEFAULT_DAYS_AHEAD = List.of(7, 30, 90);

    private Figures() {}

    /** Sets the counts, which come straight from the tally. */
    public static void counts(SpecificRecordBase forecast, Evidence evidence) {
        DefectDay defects = evidence.days().allDefects();
        CiDay builds = evidence.days().allBuilds();
        Signal signal = evidence.policy().getSignal();
        forecast.put("project", evidence.policy().getProject());
        forecast.put("release", evidence.policy().getRelease());
        forecast.put(
                "asOf",
                evidence.asOf() == null
                        ? null
                        : evidence.asOf().atStartOfDay(ZoneOffset.UTC).toInstant());
        forecast.put("signal", signal);
        forecast.put(
                "found", evidence.timeline() == null ? 0L : evidence.timeline().found());
        forecast.put("open", signal == Signal.CI ? builds.openErrors() : defects.open());
        forecast.put("openSevere", defects.openSevere());
        forecast.put(
                "ci",
                evidence.days().ci().size() == 0
                        ? null
                        : new CiSummary(
                                builds.runs(),
                                builds.tests(),
                                builds.failed(),
                                builds.skipped(),
                                builds.flaky(),
                                builds.failures(),
                                builds.errors(),
                                builds.failing()));
    }

    /**
     * Sets what is read from the fitted ensemble, and starts the notices afresh.
     *
     * @param ahead the spans of the outlook; if empty, 7, 30 and 90 days, or a tenth, a quarter and half of a series
     */
    public static void estimates(
            SpecificRecordBase forecast, Evidence evidence, @Nullable Projection projection, List<Integer> ahead) {
        List<Notice> notices = new ArrayList<>();
        double horizon = Projection.horizon(evidence.timeline(), evidence.policy());
        forecast.put("notices", notices);
        forecast.put("target", evidence.target());
        forecast.put("horizon", horizon);
        forecast.put("timeAxis", projection == null ? TimeAxis.CALENDAR : projection.axis());
        if (projection == null) {
            forecast.put("trend", dev.shipcast.schemas.Trend.TOO_LITTLE_DATA);
            List.of("remaining", "outlook", "rate", "probability", "model", "targetDate", "cheapestDate")
                    .forEach(field -> forecast.put(field, null));
            notices.add(new Notice(
                    "remaining",
                    horizon <= 0
                            ? "The policy's end of life has passed, so there is nothing to forecast."
                            : tooLittle(evidence)));
            return;
        }
        if (projection.axis() != evidence.policy().getTimeAxis()) {
            notices.add(
                    new Notice(
                            "timeAxis",
                            "No test effort is known, so the curve runs over calendar time. Send test runs, or add an effort column."));
        }
        Forecast ensemble = projection.forecast();
        forecast.put(
                "trend", dev.shipcast.schemas.Trend.valueOf(ensemble.trend().name()));
        forecast.put("remaining", projection.newDefects(horizon));
        forecast.put("rate", rounded(projection.rate()));
        forecast.put("outlook", outlook(projection, ahead));
        // Rounded down, so that rounding never reaches the policy's confidence.
        forecast.put(
                "probability",
                BigDecimal.valueOf(projection.probability(evidence.target()))
                        .setScale(4, RoundingMode.FLOOR)
                        .doubleValue());
        forecast.put(
                "model",
                new LeadingModel(ensemble.leadingModel(), rounded(ensemble.parameters()), rounded(ensemble.weights())));
        dates(forecast, evidence, projection, notices);
    }

    /** Returns a number to six significant digits, which is more than any estimate has. */
    public static double rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
    }

    /** Returns a number rounded alike, or null for none. */
    public static @Nullable Double rounded(OptionalDouble value) {
        return value.isPresent() ? rounded(value.getAsDouble()) : null;
    }

    /** Returns a range as a record, rounded alike. */
    public static Range rounded(dev.shipcast.models.Range range) {
        return new Range(rounded(range.low()), rounded(range.median()), rounded(range.high()));
    }

    private static Map<String, Double> rounded(Map<String, Double> values) {
        Map<String, Double> rounded = new TreeMap<>();
        values.forEach((name, value) -> rounded.put(name, rounded(value)));
        return rounded;
    }

    private static void dates(
            SpecificRecordBase forecast, Evidence evidence, Projection projection, List<Notice> notices) {
        boolean converging = forecast.get("trend") == dev.shipcast.schemas.Trend.CONVERGING;
        Costs costs = evidence.costs();
        DateRange targetDate = converging ? projection.targetDate(evidence.target()) : null;
        DateRange cheapestDate = converging && costs != null ? projection.cheapestDate(costs) : null;
        String why = converging
                ? "The date lies beyond what this history can forecast."
                : "There is no date until the rate of new defects is falling.";
        forecast.put("targetDate", targetDate);
        forecast.put("cheapestDate", cheapestDate);
        if (targetDate == null) {
            notices.add(new Notice("targetDate", why));
        }
        if (cheapestDate == null) {
            notices.add(new Notice(
                    "cheapestDate",
                    costs == null
                            ? "Give the policy its costs (test-fix, field-fix and per-day) to get the cheapest date."
                            : why));
        }
    }

    private static List<Outlook> outlook(Projection projection, List<Integer> ahead) {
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
        List<Outlook> outlook = new ArrayList<>();
        for (int span : spans) {
            CountRange range = projection.newDefects(span);
            outlook.add(new Outlook(span, range.getLow(), range.getMedian(), range.getHigh()));
        }
        return outlook;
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

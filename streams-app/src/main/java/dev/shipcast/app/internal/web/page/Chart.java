package dev.shipcast.app.internal.web.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.engine.internal.estimate.Timeline;
import dev.shipcast.engine.internal.output.view.PublishedForecast;
import dev.shipcast.engine.internal.result.CountBounds;
import dev.shipcast.engine.internal.result.DateBounds;
import dev.shipcast.models.Counts;
import java.util.stream.IntStream;

/** The defects found so far and the forecast fanning out from them, as cumulative counts over days from the start. */
public final class Chart {
    private static final int PAST_POINTS = 200;
    private static final int FUTURE_POINTS = 30;

    private Chart() {}

    /** Returns the answer of the curves route. */
    public static ObjectNode of(PublishedForecast subject) {
        ObjectNode chart = JsonNodeFactory.instance.objectNode();
        ArrayNode found = chart.putArray("found");
        ArrayNode fan = chart.putArray("forecast");
        Timeline timeline = subject.timeline();
        chart.put(
                "start",
                timeline == null || timeline.start() == null
                        ? null
                        : timeline.start().toString());
        if (timeline == null) {
            return chart;
        }
        Counts past = timeline.counts().pooled(PAST_POINTS);
        found.addObject().put("at", 0).put("count", 0);
        IntStream.range(0, past.size())
                .forEach(interval ->
                        found.addObject().put("at", past.end(interval)).put("count", past.cumulative(interval)));
        Projection projection = subject.project(subject.curve().getPolicy());
        for (int step = 0; projection != null && step <= FUTURE_POINTS; step++) {
            double ahead = reach(subject, projection) * step / FUTURE_POINTS;
            CountBounds more = step == 0 ? new CountBounds(0L, 0L, 0L) : projection.newDefects(ahead);
            fan.addObject()
                    .put("at", past.length() + ahead)
                    .put("low", past.total() + more.low())
                    .put("median", past.total() + more.median())
                    .put("high", past.total() + more.high());
        }
        return chart;
    }

    /** The horizon, or less if that would dwarf the history; and far enough to show the dates. */
    private static double reach(PublishedForecast subject, Projection projection) {
        double length = projection.timeline().length();
        double reach = Math.min(projection.horizon(), Math.max(length, 30));
        for (DateBounds dates : subject.dates()) {
            if (dates.median() != null) {
                reach = Math.max(
                        reach, Math.min(3 * length, 1.2 * dates.median().ahead()));
            }
        }
        return reach;
    }
}

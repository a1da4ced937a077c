package dev.shipcast.app.internal.web.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.Map;

/** Gauges whose series come and go: after each round, exactly those exist that were set in it. Not thread-safe. */
final class Gauges {
    private final MeterRegistry meters;
    private final Map<String, Family> families = new HashMap<>();

    private static final class Family {
        final MultiGauge gauge;
        Map<Tags, Double> next = new HashMap<>();
        volatile Map<Tags, Double> values = Map.of();

        Family(MultiGauge gauge) {
            this.gauge = gauge;
        }
    }

    Gauges(MeterRegistry meters) {
        this.meters = meters;
    }

    void set(String name, String description, Tags tags, double value) {
        families.computeIfAbsent(
                        name,
                        unused -> new Family(MultiGauge.builder("shipcast_" + name)
                                .description(description)
                                .register(meters)))
                .next
                .put(tags, value);
    }

    void endRound() {
        for (Family family : families.values()) {
            family.values = family.next;
            family.next = new HashMap<>();
            family.gauge.register(family.values.keySet().stream()
                    .map(tags -> MultiGauge.Row.of(tags, family, owner -> owner.values.getOrDefault(tags, Double.NaN)))
                    .toList());
        }
    }
}

package dev.shipcast.engine.internal;

import dev.shipcast.engine.internal.estimate.Timeline;
import dev.shipcast.engine.internal.output.mapping.GrowthFitsMapper;
import dev.shipcast.models.growth.Failures;
import dev.shipcast.models.growth.GrowthFit;
import dev.shipcast.models.growth.GrowthModel;
import dev.shipcast.schemas.GrowthFits;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Every growth model of one release, each refitted from its previous parameters. They describe the history; no forecast
 * depends on them, so they are fitted a few at a time in spare moments, and may differ in their last digits between runs.
 */
public final class LiveFits {
    private static final int MOST_INTERVALS = 100;
    private static final double MISSION_DAYS = 7;

    private final Map<GrowthModel, GrowthFit> fits = new EnumMap<>(GrowthModel.class);
    private final Deque<GrowthModel> waiting = new ArrayDeque<>();
    private @Nullable Failures fitting;
    private @Nullable Timeline next;
    private boolean changed;

    /** Takes the release's whole days, or null if it has no history. A round that is under way finishes first. */
    public void update(@Nullable Timeline wholeDays) {
        next = wholeDays == null || wholeDays.found() == 0 ? null : wholeDays;
        changed = true;
    }

    /** Returns whether there is anything to do. */
    public boolean isDue() {
        return changed || !waiting.isEmpty();
    }

    /** Fits while there is time, and hands over the record when a round ends: null if there is no history. */
    public void advance(String name, BooleanSupplier timeLeft, Consumer<@Nullable GrowthFits> done) {
        if (waiting.isEmpty() && changed) {
            changed = false;
            fitting = next == null ? null : new Failures(next.counts().pooled(MOST_INTERVALS), false);
            if (fitting == null) {
                done.accept(null);
            } else {
                waiting.addAll(List.of(GrowthModel.values()));
            }
        }
        Failures failures = fitting;
        while (failures != null && !waiting.isEmpty() && timeLeft.getAsBoolean()) {
            fits.compute(
                    waiting.remove(),
                    (model, earlier) -> earlier == null ? GrowthFit.of(model, failures) : earlier.refit(failures));
            if (waiting.isEmpty()) {
                done.accept(GrowthFitsMapper.toRecord(name, failures, fits.values(), MISSION_DAYS));
            }
        }
    }
}

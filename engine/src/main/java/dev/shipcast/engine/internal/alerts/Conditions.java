package dev.shipcast.engine.internal.alerts;

import dev.shipcast.engine.internal.verdict.Sentences;
import dev.shipcast.schemas.AlertKind;
import dev.shipcast.schemas.CostOptimum;
import dev.shipcast.schemas.DateRange;
import dev.shipcast.schemas.FixQuality;
import dev.shipcast.schemas.Range;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.ReleasePolicy;
import dev.shipcast.schemas.Trend;
import dev.shipcast.schemas.Verdict;
import dev.shipcast.schemas.internal.AlertMemory;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The thresholds of each kind of alert, and their hysteresis. */
record Conditions(ReleaseForecast release, ReleasePolicy policy, AlertMemory memory) {
    /** A limit clears at this share of itself. */
    private static final double BAND = 0.8;

    private static final int DEADLINE_MARGIN_DAYS = 3;
    private static final int CALM_DAYS = 7;

    /** The share of fixes that may cause another defect. */
    private static final double MOST_CAUSING = 0.2;

    Condition of(AlertKind kind) {
        boolean ready = release.getVerdict() == Verdict.READY;
        return switch (kind) {
            // READY ends at once. The band is on the way back, where waiting does no harm.
            case READY ->
                new Condition(
                        ready && (!isFiring(AlertKind.NO_LONGER_READY) || isWellReady()), !ready, release::getSummary);
            case NO_LONGER_READY ->
                new Condition(
                        !ready && wasAnnounced(AlertKind.READY),
                        ready && isWellReady(),
                        () -> "It was ready. " + release.getSummary());
            case DEADLINE_SLIPS -> deadline(ready);
            case COST_OPTIMUM_REACHED ->
                release.getCost() == null
                        ? unknown(policy.getCosts())
                        : new Condition(
                                release.getCost().getMoreDays() == 0,
                                release.getCost().getMoreDays() >= CALM_DAYS,
                                () -> "Further testing costs more than it saves. That does not make it ready.");
            case REMAINING_OVER_LIMIT -> remaining();
            case TREND_RISING ->
                new Condition(
                        release.getTrend() == Trend.RISING,
                        release.getTrend() == Trend.CONVERGING || isCalm(),
                        () -> "The rate of new defects is rising.");
            case FIXES_ADD_ERRORS -> fixes();
            case STRINGENCY_EXCEEDED -> stringency();
            case SOURCE_STALE ->
                new Condition(
                        release.getVerdict() == Verdict.STALE,
                        release.getVerdict() != Verdict.STALE && !release.getBackfilling(),
                        () -> release.getReasons().get(0));
            case OTHER -> Condition.OFF;
        };
    }

    private Condition deadline(boolean ready) {
        LocalDate deadline = policy.getDeadline();
        LocalDate today = today();
        if (deadline == null || today == null || ready) {
            return Condition.OFF;
        }
        DateRange dates = release.getTargetDate();
        LocalDate expected = dates == null || dates.getMedian() == null
                ? null
                : dates.getMedian().getDate();
        boolean late = today.isAfter(deadline) || (dates != null && (expected == null || expected.isAfter(deadline)));
        return new Condition(
                late,
                expected != null && !expected.isAfter(deadline.minusDays(DEADLINE_MARGIN_DAYS)),
                () -> "It is not expected to be ready by the deadline, " + deadline
                        + (dates == null ? "." : ". The target should be met: " + Sentences.dates(dates) + "."));
    }

    private Condition remaining() {
        Integer limit = policy.getRemainingLimit();
        if (limit == null || release.getRemaining() == null) {
            return unknown(limit);
        }
        long median = release.getRemaining().getMedian();
        return new Condition(
                median > limit,
                median <= BAND * limit,
                () -> "About " + median + " defects remain; the limit is " + limit + ".");
    }

    private Condition fixes() {
        FixQuality fixes = release.getFixes();
        if (fixes == null || fixes.getCausing() == null) {
            return Condition.OFF;
        }
        Range causing = fixes.getCausing();
        return new Condition(
                fixes.getAddingErrors() || causing.getLow() > MOST_CAUSING,
                causing.getMedian() < BAND * MOST_CAUSING,
                () -> "About " + Sentences.percent(causing.getMedian()) + " of fixes cause another defect.");
    }

    private Condition stringency() {
        CostOptimum cost = release.getCost();
        if (policy.getStringency() == null || cost == null) {
            return unknown(policy.getStringency());
        }
        return new Condition(
                cost.getStringencyExceeded(),
                cost.getWeightedLimitingFactor() != null
                        && cost.getWeightedLimitingFactor() <= BAND * policy.getStringency(),
                () -> "Testing has run for " + Sentences.number(cost.getElapsedDays())
                        + " days, too far past the cost optimum of " + Sentences.number(cost.getOptimalDays()) + ".");
    }

    /** Halfway from the policy's confidence to certainty. */
    private boolean isWellReady() {
        return release.getProbability() >= (1 + policy.getConfidence()) / 2 - 1e-4;
    }

    private boolean isCalm() {
        LocalDate today = today();
        return today == null
                || memory.getLastRising() == null
                || !today.isBefore(memory.getLastRising().plusDays(CALM_DAYS));
    }

    private boolean wasAnnounced(AlertKind kind) {
        return memory.getFiring().getOrDefault(kind.name(), false);
    }

    private boolean isFiring(AlertKind kind) {
        return memory.getFiring().containsKey(kind.name());
    }

    @Nullable
    LocalDate today() {
        return release.getAsOf() == null ? null : LocalDate.ofInstant(release.getAsOf(), ZoneOffset.UTC);
    }

    private static Condition unknown(@Nullable Object setting) {
        return setting == null ? Condition.OFF : Condition.UNCHANGED;
    }
}

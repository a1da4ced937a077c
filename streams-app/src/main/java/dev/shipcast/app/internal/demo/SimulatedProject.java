package dev.shipcast.app.internal.demo;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.shipcast.engine.internal.policy.Policies;
import dev.shipcast.schemas.Costs;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.ModuleProfile;
import dev.shipcast.schemas.ReleasePolicy;
import dev.shipcast.schemas.TestBudget;
import dev.shipcast.schemas.TestRun;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * 95 days of testing a web shop.
 *
 * @param days what happened on each day
 * @param profiles its modules
 * @param policy its policy
 */
public record SimulatedProject(List<Day> days, List<ModuleProfile> profiles, ReleasePolicy policy) {
    /** The project's name. */
    public static final String NAME = "webshop";

    /** The probability that a fix holds. */
    public static final double REMOVAL = 0.85;

    /** The defects that one fix attempt causes, on average. */
    public static final double INJECTION = 0.08;

    /** The probability that a test passes before any error is fixed. */
    public static final double RELIABILITY = 0.95;

    /** By how much each fixed error lowers the logarithm of a test's chance to fail. */
    public static final double GROWTH = 0.04;

    /** The probability that a further failure in a build repeats an error. */
    public static final double REPEAT = 0.3;

    private static final int LENGTH = 95;

    /**
     * One day.
     *
     * @param end when it ends
     * @param defects the snapshots of the items that changed
     * @param runs the builds
     */
    public record Day(Instant end, List<DefectEvent> defects, List<TestRun> runs) {}

    /** Returns the project whose last day ends at a midnight. The same seed gives the same project. */
    public static SimulatedProject generate(long seed, Instant end) {
        Random random = new Random(seed);
        Instant start = end.minus(Duration.ofDays(LENGTH));
        Map<Long, List<DefectEvent>> byDay = new SimulatedTracker(random, start)
                .simulate(LENGTH).stream()
                        .collect(Collectors.groupingBy(item ->
                                Duration.between(start, item.getUpdatedAt()).toDays()));
        SimulatedCi ci = new SimulatedCi(random);
        List<Day> days = new ArrayList<>();
        for (int day = 0; day < LENGTH; day++) {
            Instant dayEnd = start.plus(Duration.ofDays(day + 1L));
            days.add(new Day(
                    dayEnd,
                    byDay.getOrDefault((long) day, List.of()),
                    List.of(ci.build(day + 1, dayEnd.minus(Duration.ofHours(2))))));
        }
        ReleasePolicy policy =
                Policies.read(NAME, Policies.EVERY_RELEASE, JsonNodeFactory.instance.objectNode(), "policy");
        policy.setTarget(15);
        policy.setHorizon(90);
        policy.setDeadline(LocalDate.ofInstant(end, ZoneOffset.UTC).plusDays(90));
        policy.setCosts(Costs.newBuilder()
                .setTestFix(400)
                .setFieldFix(6_000)
                .setPerDay(900)
                .build());
        policy.setRemainingLimit(100);
        policy.setStringency(0.25);
        policy.setMaxLocateHours(120.0);
        policy.setBudget(new TestBudget(260.0, 80_000.0, 1_000, 5.0, 500_000.0));
        return new SimulatedProject(
                days,
                SimulatedModule.ALL.stream().map(module -> module.profile(NAME)).toList(),
                policy);
    }
}

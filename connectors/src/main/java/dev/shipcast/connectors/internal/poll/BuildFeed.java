package dev.shipcast.connectors.internal.poll;

import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.TestRun;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Reads a CI service's finished builds, oldest first, since the ledger takes disorder only within its window. */
public final class BuildFeed implements Feed {
    /** Each round looks back this far for reruns and slow builds. */
    private static final Duration LOOK_BACK = Duration.ofHours(24);

    /** A build that has run for longer holds nothing back any more. */
    private static final Duration LONGEST_BUILD = Duration.ofHours(6);

    private final SourceConfig config;
    private final Lister lister;
    private final Clock clock;
    private final Map<String, Instant> sent = new HashMap<>();

    /** Lists builds, in any order. */
    public interface Lister {
        /** Returns those between two moments, and perhaps more. */
        List<Listed> between(Instant from, Instant to) throws InterruptedException;
    }

    /** Fetches a build's results. */
    public interface Results {
        /** Returns its records; none if it has no test report. */
        List<TestRun> fetch() throws InterruptedException;
    }

    /**
     * A build.
     *
     * @param key changes when its results may have
     * @param at the time by which it is listed
     * @param finished whether it has ended
     * @param results its results
     */
    public record Listed(String key, Instant at, boolean finished, Results results) {}

    /** Takes the service's listing. */
    public BuildFeed(SourceConfig config, Lister lister, Clock clock) {
        this.config = config;
        this.lister = lister;
        this.clock = clock;
    }

    @Override
    public Signal signal() {
        return Signal.CI;
    }

    @Override
    public Round open(Instant cursor) {
        Instant from = Collections.max(List.of(config.since(), cursor.minus(LOOK_BACK)));
        sent.values().removeIf(at -> at.isBefore(from));
        return new Pass(from, cursor);
    }

    private final class Pass implements Round {
        private final Instant from;
        private Instant cursor;
        private Instant complete = clock.instant();
        private @Nullable Deque<Listed> waiting;

        Pass(Instant from, Instant cursor) {
            this.from = from;
            this.cursor = cursor;
        }

        @Override
        public @Nullable List<SpecificRecordBase> next() throws InterruptedException {
            if (waiting == null) {
                Instant now = complete;
                List<Listed> builds = lister.between(from, now);
                complete = builds.stream()
                        .filter(build -> !build.finished() && build.at().isAfter(now.minus(LONGEST_BUILD)))
                        .map(Listed::at)
                        .filter(now::isAfter)
                        .min(Comparator.naturalOrder())
                        .orElse(now);
                waiting = builds.stream()
                        .filter(build -> build.finished() && !build.at().isBefore(from))
                        .sorted(Comparator.comparing(Listed::at))
                        .collect(Collectors.toCollection(ArrayDeque::new));
            }
            Listed build = waiting.peek();
            if (build == null) {
                cursor = complete;
                return null;
            }
            List<TestRun> runs =
                    sent.containsKey(build.key()) ? List.of() : build.results().fetch();
            sent.put(waiting.remove().key(), build.at());
            cursor = Collections.max(List.of(cursor, Collections.min(List.of(build.at(), complete))));
            return List.copyOf(runs);
        }

        @Override
        public Instant cursor() {
            return cursor;
        }

        @Override
        public Instant completeUpTo() {
            return complete;
        }
    }
}

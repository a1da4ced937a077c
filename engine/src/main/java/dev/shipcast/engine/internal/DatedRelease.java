package dev.shipcast.engine.internal;

import dev.shipcast.engine.internal.counting.ReleaseBy;
import dev.shipcast.engine.internal.estimate.Evidence;
import dev.shipcast.engine.internal.estimate.Timeline;
import dev.shipcast.engine.internal.policy.ProjectPolicies;
import dev.shipcast.engine.internal.tally.DailySums;
import dev.shipcast.engine.internal.tally.ModuleTally;
import dev.shipcast.engine.internal.tally.ReleaseTally;
import dev.shipcast.engine.internal.tally.Tally;
import dev.shipcast.engine.internal.verdict.SourceCompleteness;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.ModuleProfile;
import dev.shipcast.schemas.ReleasePolicy;
import dev.shipcast.schemas.Signal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A release whose evidence is the daily tally. Its modules share one time axis, from its start to asOf. */
final class DatedRelease implements ReleaseData {
    private final ReleaseTally tally;
    private final ReleasePolicy policy;
    private final SourceCompleteness completeness;
    private final ProjectPolicies policies;
    private final LocalDate asOf;
    private final @Nullable LocalDate start;
    private final @Nullable Timeline pooled;
    private @Nullable DatedRelease previous;

    private DatedRelease(
            ReleaseTally tally,
            ReleasePolicy policy,
            SourceCompleteness completeness,
            ProjectPolicies policies,
            LocalDate newestDay) {
        this.tally = tally;
        this.policy = policy;
        this.completeness = completeness;
        this.policies = policies;
        this.asOf = Objects.requireNonNullElse(completeness.asOf(), newestDay);
        this.start =
                policy.getTestStart() != null ? policy.getTestStart() : firstFind(tally.pooled(), policy.getSignal());
        this.pooled = timeline(tally.pooled());
    }

    /** Returns every release of a tally by name, each linked to the one before it. */
    static Map<String, ReleaseData> all(
            Tally tally,
            ProjectPolicies policies,
            List<Heartbeat> sources,
            LocalDate newestDay,
            @Nullable Instant now) {
        Map<String, DatedRelease> releases = new TreeMap<>();
        tally.releases().forEach((name, sums) -> {
            ReleasePolicy policy = policies.policy(name);
            releases.put(
                    name,
                    new DatedRelease(sums, policy, SourceCompleteness.of(sources, policy, now), policies, newestDay));
        });
        NavigableMap<LocalDate, DatedRelease> byStart = new TreeMap<>();
        for (DatedRelease release : releases.values()) {
            if (release.inSequence()) {
                byStart.put(Objects.requireNonNull(release.start), release);
            }
        }
        for (DatedRelease release : releases.values()) {
            String named = release.policy.getPreviousRelease();
            Map.Entry<LocalDate, DatedRelease> earlier =
                    release.inSequence() ? byStart.lowerEntry(Objects.requireNonNull(release.start)) : null;
            if (named != null && !named.equals(release.policy.getRelease())) {
                release.previous = releases.get(named);
            } else if (earlier != null) {
                release.previous = earlier.getValue();
            }
        }
        return new TreeMap<>(releases);
    }

    @Override
    public ReleasePolicy policy() {
        return policy;
    }

    @Override
    public SourceCompleteness completeness() {
        return completeness;
    }

    @Override
    public Set<String> moduleKeys() {
        return tally.modules().keySet();
    }

    @Override
    public @Nullable Evidence module(String key) {
        ModuleTally module = tally.modules().get(key);
        if (module == null) {
            return null;
        }
        ModuleProfile profile = policies.profiles().get(key);
        DailySums days = module.days();
        return new Evidence(
                profile == null ? module.name() : profile.getModule(),
                policy,
                profile,
                asOf,
                days,
                timeline(days),
                previous == null ? null : previous.timeline(key),
                tally.modules().size());
    }

    @Override
    public Evidence pooled() {
        return new Evidence(
                policy.getRelease(),
                policy,
                null,
                asOf,
                tally.pooled(),
                pooled,
                previous == null ? null : previous.pooled,
                0);
    }

    @Override
    public long builds() {
        return tally.builds();
    }

    @Override
    public @Nullable ReleaseData previous() {
        return previous;
    }

    @Override
    public NavigableMap<String, ModuleProfile> profiles() {
        return policies.profiles();
    }

    private boolean inSequence() {
        return start != null && !policy.getRelease().equals(ReleaseBy.UNASSIGNED);
    }

    private @Nullable Timeline timeline(String key) {
        ModuleTally module = tally.modules().get(key);
        return module == null ? null : timeline(module.days());
    }

    private @Nullable Timeline timeline(DailySums days) {
        return start == null ? null : Timeline.of(days, policy.getSignal(), start, asOf);
    }

    private static @Nullable LocalDate firstFind(DailySums days, Signal signal) {
        for (int row = 0; row < days.of(signal).size(); row++) {
            if (days.found(signal, row) > 0) {
                return LocalDate.ofEpochDay(days.of(signal).day(row));
            }
        }
        return null;
    }
}

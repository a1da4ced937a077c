package dev.shipcast.app.internal.engine;

import dev.shipcast.app.internal.alerts.Alerts;
import dev.shipcast.app.internal.config.ReleaseBy;
import dev.shipcast.app.internal.liveness.Standing;
import dev.shipcast.app.internal.state.Keys;
import dev.shipcast.app.internal.state.Shelves;
import dev.shipcast.app.internal.tally.Tally;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.internal.ProjectStatus;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Schedules the re-estimation of one project's releases, and publishes how far it has come. */
final class ProjectForecasts {
    private final String project;
    private final Estimator estimator;
    private final Publications publications;
    private final Alerts alerts;
    private final Outbox outbox;
    private final Set<String> superseded = new HashSet<>();
    private final Map<String, ReleaseWork> releases = new TreeMap<>();
    private boolean touched = true;
    private boolean fitsDue;
    private @Nullable Instant nextExpiry;
    private @Nullable ProjectStatus status;

    ProjectForecasts(String project, Estimator estimator, Shelves shelves, Outbox outbox) {
        this.project = project;
        this.estimator = estimator;
        this.publications = new Publications(shelves.published(), outbox);
        this.alerts =
                new Alerts(shelves.projects(), project, alert -> outbox.send(Channel.ALERTS, alert.getId(), alert));
        this.outbox = outbox;
        // What was published before a restart is checked again, so that what has gone since is withdrawn.
        for (String key : publications.keys(project)) {
            List<String> names = Keys.split(key);
            work(names.get(1)).changed(names.size() > 2 ? names.get(2) : Tally.WHOLE_RELEASE);
        }
    }

    void touched() {
        touched = true;
    }

    void changed(String release, String moduleKey) {
        touched = true;
        work(release).changed(moduleKey);
    }

    void changedInEveryRelease(String moduleKey) {
        touched = true;
        releases.values().forEach(release -> release.changed(moduleKey));
    }

    int refresh(
            Supplier<Map<String, ReleaseData>> present, List<Heartbeat> sources, @Nullable Instant now, Budget budget) {
        if (touched || (now != null && nextExpiry != null && now.isAfter(nextExpiry))) {
            update(present.get(), sources, now);
        } else if (status != null && status.getPending() == 0 && !fitsDue) {
            return 0;
        }
        releases.values().forEach(release -> release.estimateChanged(budget.forChanged()));
        releases.values().forEach(release -> release.estimateOutdated(budget.forOutdated()));
        releases.forEach((name, release) ->
                release.estimateRelease(superseded.contains(name), Objects.requireNonNullElse(now, Instant.EPOCH)));
        fitsDue = false;
        for (ReleaseWork release : releases.values()) {
            fitsDue |= release.fitModels(budget.forFits(), outbox);
        }
        releases.values().removeIf(ReleaseWork::isGone);
        int pending = releases.values().stream().mapToInt(ReleaseWork::pending).sum();
        ProjectStatus latest = new ProjectStatus(project, sources, nextExpiry, pending);
        if (!latest.equals(status)) {
            status = latest;
            outbox.send(Channel.STATUS, Keys.of(project), latest);
        }
        return pending;
    }

    private void update(Map<String, ReleaseData> present, List<Heartbeat> sources, @Nullable Instant now) {
        touched = false;
        superseded.clear();
        if (present.size() > 1) {
            superseded.add(ReleaseBy.UNASSIGNED);
        }
        present.keySet().forEach(this::work);
        releases.forEach((name, release) -> release.update(present.get(name)));
        TreeSet<Instant> expiries = new TreeSet<>();
        present.forEach((name, release) -> {
            ReleaseData previous = release.previous();
            if (previous != null) {
                work(previous.policy().getRelease()).lendTo(work(name));
                superseded.add(previous.policy().getRelease());
            }
            expiries.addAll(Standing.expiries(sources, release.policy()));
        });
        nextExpiry = now == null ? null : expiries.ceiling(now);
    }

    private ReleaseWork work(String release) {
        return releases.computeIfAbsent(
                release, name -> new ReleaseWork(project, name, estimator, publications, alerts));
    }
}

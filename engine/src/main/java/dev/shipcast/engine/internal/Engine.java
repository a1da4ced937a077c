package dev.shipcast.engine.internal;

import dev.shipcast.engine.internal.output.Outbox;
import dev.shipcast.engine.internal.policy.EngineSettings;
import dev.shipcast.engine.internal.result.Figures;
import dev.shipcast.engine.internal.state.EngineStores;
import dev.shipcast.engine.internal.versions.VersionHistory;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.ReleaseDates;
import dev.shipcast.schemas.internal.Keys;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Turns input records into forecasts for the projects in one set of stores: those of a task in the pipeline, or the
 * heap in {@code shipcast forecast}. Not thread-safe.
 */
public final class Engine {
    private final EngineSettings settings;
    private final EngineStores stores;
    private final Outbox outbox;
    private final Estimator estimator;
    private final Map<String, Project> projects = new HashMap<>();
    private final List<Project> turns = new ArrayList<>();

    /** Opens the projects that the stores hold. */
    public Engine(EngineSettings settings, EngineStores stores, Outbox outbox) {
        this.settings = settings;
        this.stores = stores;
        this.outbox = outbox;
        this.estimator = new Estimator(settings.ahead());
        Set<String> stored = new TreeSet<>();
        stores.projects().scan("", (key, bytes) -> stored.add(Keys.split(key).get(0)));
        stored.forEach(this::project);
    }

    /** Takes in a record that has passed {@link InputValidation}. Returns why it was refused, if it was. */
    public Optional<String> accept(SpecificRecordBase record) {
        return Optional.ofNullable(project(InputRecords.project(record)).accept(record));
    }

    /** Forgets the policy that a record gave a release. */
    public void removePolicy(String project, String release) {
        project(project).setPolicy(release, null);
    }

    /** Forgets the profile that a record gave a module. */
    public void removeProfile(String project, String module) {
        project(project).setProfile(module, null);
    }

    /** Forgets the calendar of a source. */
    public void removeCalendar(String project, String source) {
        project(project).removeCalendar(source);
    }

    /** Returns the newest state of each item of a project. */
    public List<DefectEvent> items(String project) {
        return project(project).items();
    }

    /** Returns all that is said about a project's versions, the weakest first. */
    public List<ReleaseDates> statements(String project) {
        return project(project).statements();
    }

    /** Returns a project's versions as of a day. */
    public VersionHistory history(String project, LocalDate asOf) {
        return project(project).history(asOf);
    }

    /** Returns the counts, estimate and backlog of a release as of the end of its data, without publishing anything. */
    public Figures figures(ReleaseData release) {
        return estimator.pooled(release);
    }

    /**
     * Re-estimates and publishes what has changed. Projects take turns in going first.
     *
     * @param now the present, or null to judge each project as of the end of its data
     * @return how many forecasts the budget left waiting
     */
    public int refresh(@Nullable Instant now, TimeBudget budget) {
        Collections.rotate(turns, 1);
        return turns.stream().mapToInt(project -> project.refresh(now, budget)).sum();
    }

    /** Returns every release as of the end of its data, by project and name. */
    public List<ReleaseData> releases() {
        return new TreeMap<>(projects)
                .values().stream()
                        .flatMap(project -> project.releases(null).values().stream())
                        .toList();
    }

    private Project project(String name) {
        Project project = projects.get(name);
        if (project == null) {
            project = new Project(name, settings, stores, new ProjectScheduler(name, estimator, stores, outbox));
            projects.put(name, project);
            turns.add(project);
        }
        return project;
    }
}

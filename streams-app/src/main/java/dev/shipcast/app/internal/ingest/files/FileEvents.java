package dev.shipcast.app.internal.ingest.files;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.connectors.internal.files.FileImport;
import dev.shipcast.connectors.internal.files.Sink;
import dev.shipcast.engine.internal.InputValidation;
import dev.shipcast.engine.internal.counting.Counting;
import dev.shipcast.engine.internal.counting.CountingRules;
import dev.shipcast.engine.internal.counting.Reconciliation;
import dev.shipcast.schemas.CountSeries;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.ReleaseCalendar;
import dev.shipcast.schemas.ReleaseDates;
import dev.shipcast.schemas.TestRun;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Reads one file into plausible input records, as of a moment, and accounts for its rows. */
public final class FileEvents implements Sink {
    private final String name;
    private final ImportOptions options;
    private final Settings settings;
    private final Instant present;
    private final Consumer<SpecificRecordBase> out;
    private final Reconciliation rows = new Reconciliation();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Coverage> coverage = new TreeMap<>();
    private final Map<String, Set<String>> modules = new HashMap<>();
    private final EmbeddedVersions versions = new EmbeddedVersions();
    private final int mostModules;
    private Instant newestChange = Instant.EPOCH;
    private DoubleConsumer progress = share -> {};
    private @Nullable String other;
    private long tests;
    private boolean incomplete;

    /** Prepares to pass a file's records on. */
    public FileEvents(
            String name, ImportOptions options, Settings settings, Instant now, Consumer<SpecificRecordBase> out) {
        this.name = name;
        this.options = options;
        this.settings = settings;
        this.present = options.asOf() != null && options.asOf().isAfter(now) ? options.asOf() : now;
        this.out = out;
        this.mostModules = settings.mostModules();
    }

    /** Reads the file, once. Throws an {@link IllegalArgumentException} that names the file, the row and the cause. */
    public ImportSummary read(Path file, DoubleConsumer shareRead) {
        progress = shareRead;
        FileImport.read(file, name, options.read(), Objects.requireNonNullElse(options.asOf(), present), this);
        versions.calendars(newestChange, options.asOf()).forEach(this::send);
        rows.advice().ifPresent(warnings::add);
        // The file vouches for all its projects alike. A mere page of an export vouches for nothing.
        Instant newest = coverage.values().stream()
                .map(Coverage::upTo)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        Instant upTo = newest.equals(Instant.EPOCH)
                ? newest
                : options.asOf() != null ? options.asOf() : incomplete ? Instant.EPOCH : newest;
        List<Coverage> covered = coverage.values().stream()
                .map(each -> new Coverage(each.project(), each.kind(), upTo))
                .toList();
        String sentence = rows.read() > 0
                ? rows.sentence()
                : Objects.requireNonNullElse(other, String.format(Locale.ROOT, "%,d test results", tests));
        return new ImportSummary(name, sentence, rows, List.copyOf(warnings), covered);
    }

    @Override
    public void defect(DefectEvent item) {
        newestChange = item.getUpdatedAt().isAfter(newestChange)
                        && !item.getUpdatedAt().isAfter(present)
                ? item.getUpdatedAt()
                : newestChange;
        if (options.asOf() != null && item.getCreatedAt().isAfter(options.asOf())) {
            rows.leaveOut("after --as-of");
            return;
        }
        if (options.asOf() != null) {
            Rewind.to(options.asOf(), item);
        }
        InputValidation.check(item, present);
        Counting counting = settings.project(item.getProject()).counting().count(item);
        Set<String> known = modules.computeIfAbsent(item.getProject(), project -> new HashSet<>());
        if (counting.leftOutBecause() == null
                && known.add(CountingRules.moduleKey(counting.module()))
                && known.size() > mostModules) {
            known.remove(CountingRules.moduleKey(counting.module()));
            throw new IllegalArgumentException("the project has more than " + mostModules
                    + " modules; check the component column, or raise limits.modules");
        }
        out.accept(item);
        rows.add(item, counting);
        covers(item.getProject(), Coverage.Kind.DEFECTS, item.getUpdatedAt());
    }

    @Override
    public void version(DefectEvent item, ReleaseDates version) {
        if (options.asOf() == null || !item.getCreatedAt().isAfter(options.asOf())) {
            versions.add(item.getProject(), version);
        }
    }

    @Override
    public void releases(String project, List<ReleaseDates> listed) {
        Instant asOf = options.asOf();
        List<ReleaseDates> releases = listed.stream()
                .map(version -> asOf == null ? version : Rewind.at(asOf, version))
                .toList();
        send(new ReleaseCalendar(project, options.source(), false, present.truncatedTo(ChronoUnit.MILLIS), releases));
        other = (other == null ? "" : other + "; ")
                + String.format(
                        Locale.ROOT,
                        "%,d versions of %s, %,d of them shipped",
                        releases.size(),
                        project,
                        releases.stream()
                                .filter(version -> version.getReleased() != null)
                                .count());
        covers(project, Coverage.Kind.RELEASES, Instant.EPOCH);
    }

    private void send(ReleaseCalendar calendar) {
        try {
            InputValidation.check(calendar, present);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("its versions are refused: " + e.getMessage(), e);
        }
        out.accept(calendar);
    }

    @Override
    public void leftOut(String reason) {
        rows.leaveOut(reason);
    }

    @Override
    public void testRun(TestRun run) {
        if (options.asOf() != null && run.getStartedAt().isAfter(options.asOf())) {
            warnings.add("the build started after --as-of, so it is left out");
            return;
        }
        if (!settings.project(run.getProject()).ci().watches(run.getBranch())) {
            warnings.add("the branch " + run.getBranch()
                    + " is not watched, so the build does not count; ci.branches lists those that do");
        }
        InputValidation.check(run, present);
        out.accept(run);
        tests += run.getTests().size();
        covers(run.getProject(), Coverage.Kind.BUILDS, run.getStartedAt());
    }

    @Override
    public void series(CountSeries series) {
        if (options.asOf() != null) {
            warnings.add("a series has no dates, so --as-of does not cut it");
        }
        InputValidation.check(series, present);
        out.accept(series);
        other = String.format(
                Locale.ROOT,
                "a series of %,d defects in %,d intervals",
                series.getCounts().stream().mapToLong(Integer::longValue).sum(),
                series.getCounts().size());
        covers(series.getProject(), Coverage.Kind.DEFECTS, Instant.EPOCH);
    }

    @Override
    public void warning(String text) {
        warnings.add(text);
    }

    @Override
    public void incomplete() {
        incomplete = true;
    }

    @Override
    public void progress(double share) {
        progress.accept(share);
    }

    private void covers(String project, Coverage.Kind kind, Instant upTo) {
        coverage.merge(
                project,
                new Coverage(project, kind, upTo),
                (one, next) -> next.upTo().isAfter(one.upTo()) ? next : one);
    }
}

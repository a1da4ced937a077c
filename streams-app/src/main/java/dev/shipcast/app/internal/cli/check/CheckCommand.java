package dev.shipcast.app.internal.cli.check;

import dev.shipcast.app.internal.cli.ConfigOption;
import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.ingest.sources.ConfiguredSource;
import dev.shipcast.app.internal.report.Table;
import dev.shipcast.app.internal.service.FeatureSettings;
import dev.shipcast.connectors.internal.poll.Feed;
import dev.shipcast.connectors.internal.poll.SourceException;
import dev.shipcast.engine.internal.counting.Counting;
import dev.shipcast.engine.internal.counting.Reconciliation;
import dev.shipcast.engine.internal.policy.ProjectSettings;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.TestRun;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code shipcast check}. */
@Command(
        name = "check",
        description = "Validate the configuration, try each source, and show how its first items would be counted.")
public final class CheckCommand implements Callable<Integer> {
    private static final int RECORDS = 20;
    private static final int STEPS = 200;

    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        Settings settings = config.load(Map.of());
        FeatureSettings configured = FeatureSettings.of(settings);
        out.println(
                "The configuration is valid. Sources: " + configured.sources().size() + ". Webhooks: "
                        + configured.webhooks().secrets().size() + ".");
        boolean failed = false;
        for (ConfiguredSource source : configured.sources()) {
            out.printf(
                    "%n%s -> project %s%n",
                    source.config().name(), source.config().project());
            try {
                for (Feed feed : source.config().kind().feeds(source.config(), Clock.systemUTC())) {
                    show(first(feed), settings.project(source.config().project()), out);
                }
            } catch (SourceException | IllegalArgumentException e) {
                out.println("  FAILED: " + Table.printable(String.valueOf(e.getMessage())));
                failed = true;
            }
        }
        return failed ? 2 : 0;
    }

    /** Builds are tried from the last week, since old ones have lost their reports. */
    private static List<SpecificRecordBase> first(Feed feed) throws InterruptedException {
        Feed.Round round =
                feed.open(feed.signal() == Signal.CI ? Instant.now().minus(Duration.ofDays(7)) : Instant.EPOCH);
        List<SpecificRecordBase> records = new ArrayList<>();
        for (int step = 0; step < STEPS && records.size() < (feed.signal() == Signal.CI ? 3 : RECORDS); step++) {
            List<SpecificRecordBase> next = round.next();
            if (next == null) {
                break;
            }
            records.addAll(next);
        }
        return records;
    }

    private static void show(List<SpecificRecordBase> records, ProjectSettings project, PrintWriter out) {
        Table table = new Table("lll", "Item", "Day", "Counted as");
        Reconciliation rows = new Reconciliation();
        for (SpecificRecordBase record : records) {
            if (record instanceof DefectEvent item) {
                Counting counting = project.counting().count(item);
                rows.add(item, counting);
                table.row(
                        item.getId(),
                        item.getCreatedAt().toString().substring(0, 10),
                        counting.leftOutBecause() != null
                                ? "left out: " + counting.leftOutBecause()
                                : (item.getClosed() ? "closed" : "open") + " defect in " + counting.module());
            } else if (record instanceof TestRun run) {
                table.row(
                        "build " + run.getBuild(),
                        run.getStartedAt().toString().substring(0, 10),
                        project.ci().watches(run.getBranch())
                                ? run.getTests().size() + " test results"
                                : "left out: branch " + run.getBranch());
            }
        }
        if (records.isEmpty()) {
            out.println("  It answers, but has no items, or no build with a test report in the last week.");
            return;
        }
        table.print(out);
        if (rows.read() > 0) {
            out.println("  " + Table.printable(rows.advice().orElse(rows.sentence())));
        }
    }
}

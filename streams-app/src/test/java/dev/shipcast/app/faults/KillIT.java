package dev.shipcast.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.shipcast.app.internal.pipeline.kafka.Offsets;
import dev.shipcast.app.support.Cli;
import dev.shipcast.app.support.PlainConsumer;
import dev.shipcast.app.support.PlainProducer;
import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.schemas.support.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Local mode under SIGKILL, which takes the broker down with the pipeline. {@code -Dkills=20} is the long form. */
@Tag("system")
class KillIT {
    private static final int ROWS = 20_000;

    @TempDir
    Path folder;

    @Test
    void aKillAtAnyMomentOfAnImportLosesNothingAndCountsNothingTwice() throws Exception {
        int kills = Integer.getInteger("kills", 3);
        Random random = new Random(7);
        Workload acknowledged = new Workload("ACK", 50 * kills, 3);
        List<Object> files = new ArrayList<>(List.of("forecast", "--format", "json"));
        Path unfinished = null;
        for (int round = 0; round <= kills; round++) {
            try (ShipcastProcess shipcast = ShipcastProcess.run(folder, Map.of());
                    PlainProducer producer = new PlainProducer(shipcast.kafka(), shipcast.registry(), Map.of())) {
                if (unfinished != null) {
                    Cli again = Cli.run(
                            "import", unfinished, "--url", shipcast.http().url());
                    assertThat(again.exit()).as(again.err()).isZero();
                }
                if (round == kills) {
                    producer.send(List.of(acknowledged.complete()));
                    assertUndisturbed(shipcast, acknowledged, files);
                    return;
                }
                Path export = new Workload("P" + round, ROWS, 20).csv(folder);
                files.add(export);
                CompletableFuture<Cli> importing;
                try (Admin admin = Admin.create(Map.of("bootstrap.servers", shipcast.kafka()))) {
                    // The import passes through these topics in turn, so this picks a stage and a place within it.
                    String topic = List.of(
                                    "shipcast.defects",
                                    "shipcast.pipeline-ledger-changelog",
                                    "shipcast.module-forecasts")
                            .get(round % 3);
                    long moment = records(admin, topic) + 1 + random.nextInt(round % 3 == 2 ? 20 : ROWS);
                    String url = shipcast.http().url();
                    importing = CompletableFuture.supplyAsync(() -> Cli.run("import", export, "--url", url));
                    await().atMost(ShipcastProcess.PATIENCE)
                            .pollInterval(Duration.ofMillis(5))
                            .until(() -> records(admin, topic) >= moment);
                }
                producer.send(acknowledged.between(50 * round, 50 * round + 50));
                shipcast.kill();
                unfinished = importing.get().exit() == 0 ? null : export;
            }
        }
    }

    private static void assertUndisturbed(ShipcastProcess shipcast, Workload acknowledged, List<Object> command)
            throws IOException {
        JsonNode expected = Settled.undisturbed(List.of(acknowledged));
        Cli.run(command.toArray())
                .json()
                .properties()
                .forEach(part -> ((ArrayNode) expected.path(part.getKey())).addAll((ArrayNode) part.getValue()));
        Settled.to(expected, shipcast, new PlainConsumer(shipcast.kafka(), shipcast.registry()));
    }

    private static long records(Admin admin, String topic) throws ExecutionException, InterruptedException {
        return Offsets.of(
                        admin, Offsets.partitions(admin, List.of(topic)), OffsetSpec.latest(), ShipcastProcess.PATIENCE)
                .values()
                .stream()
                .mapToLong(Long::longValue)
                .sum();
    }
}

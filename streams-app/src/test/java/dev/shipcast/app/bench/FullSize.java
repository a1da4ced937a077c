package dev.shipcast.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.shipcast.app.internal.local.LocalCluster;
import dev.shipcast.app.internal.pipeline.kafka.Partitions;
import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.support.Http;
import dev.shipcast.schemas.support.LivingProduct;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;

/** Two instances that share 100 projects, each of 1,000 modules and 100,000 defects, with a history of releases. */
final class FullSize {
    private static final int PROJECTS = 100;
    private static final int MODULES = 1_000;
    private static final int DEFECTS = 100 * MODULES;
    private static final int PARTITIONS = 6;
    private static final int PER_SECOND = 200;

    private final Path folder;
    private final LocalCluster cluster;
    private final Instant today = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private final Instant yesterday = today.minus(Duration.ofDays(1));
    private final List<LivingProduct> products;
    private final Random random = new Random(1);

    private final Map<String, ShipcastProcess> instances = new TreeMap<>();
    private Instant reached = yesterday;
    private int reports = 100 * DEFECTS;

    private FullSize(Path folder, LocalCluster cluster) {
        this.folder = folder;
        this.cluster = cluster;
        this.products = IntStream.range(0, PROJECTS)
                .mapToObj(number -> new LivingProduct("P" + number, DEFECTS, MODULES, yesterday))
                .toList();
    }

    static void measure(Path folder) throws Exception {
        try (LocalCluster cluster = LocalCluster.start(folder, 0, 0)) {
            FullSize benchmark = new FullSize(folder, cluster);
            try {
                benchmark.run();
            } finally {
                for (ShipcastProcess instance : benchmark.instances.values()) {
                    instance.kill();
                    instance.output()
                            .lines()
                            .filter(line -> line.contains("ERROR"))
                            .forEach(System.out::println);
                }
            }
        }
    }

    private void run() throws Exception {
        start("one").http();
        start("two").http();
        awaitSharing();
        try (Projects projects = new Projects(cluster.bootstrapServers(), cluster.registryUrl());
                Probe probe = new Probe(cluster.bootstrapServers(), cluster.registryUrl())) {
            importByTenths(projects, probe);
            System.out.printf("%,d forecasts count a defect%n", probe.forecasts());
            sizes();
            requests();
            steady(probe);
            turnOfTheDay(projects, probe);
            long stop = System.nanoTime();
            instances.get("two").close();
            note("stop (s)", Benchmarks.secondsSince(stop));
            long start = System.nanoTime();
            start("two").http();
            note("restart, until it serves (s)", Benchmarks.secondsSince(start));
            time("restart", start, projects, projects.vouch(products, reached));
            awaitSharing();
            besideBackfill(projects, probe);
            instances.remove("two").kill();
            time("takeover", System.nanoTime(), projects, projects.vouch(products, reached));
            megabytes("live heap after the takeover", Footprint.liveHeap(instances.get("one"), folder));
            System.out.println("one instance alone: " + probe.measure(PER_SECOND, this::event, Probe.forSeconds(30)));
        }
    }

    /** Work that grows faster than the projects would make the later tenths slower. */
    private void importByTenths(Projects projects, Probe probe) {
        long start = System.nanoTime();
        for (int first = 0; first < PROJECTS; first += PROJECTS / 10) {
            long startOfTenth = System.nanoTime();
            List<LivingProduct> tenth = products.subList(first, first + PROJECTS / 10);
            for (LivingProduct product : tenth) {
                projects.backfill(product, probe::count);
                projects.vouch(List.of(product), reached);
            }
            time(
                    "import of projects " + (first + 1) + " to " + (first + tenth.size()),
                    startOfTenth,
                    projects,
                    projects.vouch(tenth, reached));
        }
        note("import (s)", Benchmarks.secondsSince(start));
    }

    private void sizes() throws IOException, InterruptedException {
        megabytes(
                "live heap of the larger instance",
                Math.max(
                        Footprint.liveHeap(instances.get("one"), folder),
                        Footprint.liveHeap(instances.get("two"), folder)));
        megabytes("stores", Footprint.disk(folder.resolve("one")) + Footprint.disk(folder.resolve("two")));
        megabytes("Kafka", Footprint.disk(folder.resolve("kafka")));
    }

    /** The second answer counts, since the first one loads classes. */
    private void requests() {
        Http http = instances.get("one").http();
        for (String route : List.of(
                "/metrics",
                "/api/v1/forecasts?limit=10",
                "/api/v1/releases",
                "/api/v1/forecasts?project=P0&release=4.0")) {
            http.get(route);
            long start = System.nanoTime();
            assertThat(http.get(route).statusCode()).isEqualTo(200);
            note("GET " + route + " (s)", Benchmarks.secondsSince(start));
        }
    }

    private void steady(Probe probe) {
        probe.measure(PER_SECOND, this::event, Probe.forSeconds(20));
        for (int perSecond : List.of(PER_SECOND, PER_SECOND / 2, PER_SECOND / 4)) {
            System.out.printf(
                    "%d events a second over all projects: %s%n",
                    perSecond, probe.measure(perSecond, this::event, Probe.forSeconds(40)));
        }
    }

    private void turnOfTheDay(Projects projects, Probe probe) {
        reached = today;
        long start = System.nanoTime();
        Projects.Roll roll = projects.vouch(products, reached);
        Probe.Times times = probe.measure(10, this::event, () -> !projects.isSettled(roll));
        note("turn of the day, until every forecast (s)", Benchmarks.secondsSince(start));
        System.out.println("10 events a second meanwhile: " + times);
    }

    /** A partition is read in order, so it matters whether the two projects share one. */
    private void besideBackfill(Projects projects, Probe probe) {
        LivingProduct small = new LivingProduct("SMALL", 1_000, 10, yesterday);
        projects.backfill(small, probe::count);
        Projects.Roll first = projects.vouch(List.of(small), reached);
        until(() -> projects.isSettled(first));
        for (boolean shared : new boolean[] {false, true}) {
            LivingProduct large = IntStream.range(0, 1_000)
                    .mapToObj(number -> new LivingProduct("LARGE" + number, 5 * DEFECTS, MODULES, yesterday))
                    .filter(product -> (partition(product) == partition(small)) == shared)
                    .findFirst()
                    .orElseThrow();
            long start = System.nanoTime();
            CompletableFuture<Projects.Roll> sent = CompletableFuture.supplyAsync(() -> {
                projects.backfill(large, defect -> {});
                return projects.vouch(List.of(large), reached);
            });
            Probe.Times times =
                    probe.measure(20, () -> report(small), () -> !sent.isDone() || !projects.isSettled(sent.join()));
            System.out.printf(
                    "a small project, while one on %s partition backfills %,d defects for %.0f s: %s%n",
                    shared ? "its" : "another", large.defects(), Benchmarks.secondsSince(start), times);
        }
    }

    /** Every second event reports a defect, and the others fix an open one. */
    private DefectEvent event() {
        LivingProduct product = products.get(random.nextInt(products.size()));
        return random.nextBoolean() ? report(product) : product.fix(random, reached);
    }

    private DefectEvent report(LivingProduct product) {
        return product.report(
                reports++, random.nextInt(product.modules()), LivingProduct.VERSIONS - random.nextInt(2), reached);
    }

    private static void time(String what, long start, Projects projects, Projects.Roll roll) {
        until(() -> projects.isJudged(roll));
        note(what + ", until every verdict (s)", Benchmarks.secondsSince(start));
        until(() -> projects.isSettled(roll));
        note(what + ", until every forecast (s)", Benchmarks.secondsSince(start));
    }

    private static void megabytes(String name, long figure) {
        System.out.printf("%s: %,d MB%n", name, figure);
    }

    private static void note(String name, double figure) {
        System.out.printf("%s: %,.2f%n", name, figure);
    }

    private ShipcastProcess start(String name) throws IOException {
        Map<String, String> environment = Map.of(
                "JAVA_OPTS", "-Xmx4g",
                "SHIPCAST_KAFKA_BOOTSTRAP_SERVERS", cluster.bootstrapServers(),
                "SHIPCAST_SCHEMA_REGISTRY_URL", cluster.registryUrl(),
                "SHIPCAST_PARTITIONS", Integer.toString(PARTITIONS),
                "SHIPCAST_RELEASE_BY", "version");
        instances.put(name, new ShipcastProcess(folder, environment, "run", "--port", 0, "--data-dir", name));
        return instances.get(name);
    }

    private void awaitSharing() {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", cluster.bootstrapServers()))) {
            until(() -> admin
                            .describeConsumerGroups(List.of("shipcast.pipeline"))
                            .all()
                            .get()
                            .get("shipcast.pipeline")
                            .members()
                            .stream()
                            .filter(member ->
                                    !member.assignment().topicPartitions().isEmpty())
                            .count()
                    == 2);
        }
    }

    private static int partition(LivingProduct product) {
        return Partitions.ofProject(product.project(), PARTITIONS);
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(30)).pollInSameThread().until(condition);
    }
}

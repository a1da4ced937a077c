package dev.shipcast.app.internal.topology;

import dev.shipcast.app.internal.kafka.Cluster;
import dev.shipcast.app.internal.kafka.Offsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Compares the topology's committed offsets with the ends of the input topics, off the stream threads. */
final class CommittedOffsets implements InputProgress, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CommittedOffsets.class);
    private static final long POLL_MILLIS = 100;

    private final Admin admin;
    private final String group;
    private final List<String> topics;
    private final ExecutorService watcher = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "shipcast-progress");
        thread.setDaemon(true);
        return thread;
    });

    CommittedOffsets(Admin admin, String group, List<String> topics) {
        this.admin = admin;
        this.group = group;
        this.topics = topics;
    }

    @Override
    public BooleanSupplier mark() {
        AtomicBoolean passed = new AtomicBoolean();
        watcher.execute(() -> {
            try {
                while (!awaitEnds()) {
                    TimeUnit.SECONDS.sleep(1);
                }
                passed.set(true);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        return passed::get;
    }

    private boolean awaitEnds() throws InterruptedException {
        try {
            List<TopicPartition> partitions = Offsets.partitions(admin, topics);
            Map<TopicPartition, Long> ends = Offsets.of(admin, partitions, OffsetSpec.latest(), Duration.ofSeconds(30));
            Offsets.of(admin, partitions, OffsetSpec.earliest(), Duration.ofSeconds(30))
                    .forEach(ends::remove);
            while (true) {
                Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(group)
                        .partitionsToOffsetAndMetadata()
                        .get();
                ends.entrySet().removeIf(end -> {
                    OffsetAndMetadata offset = committed.get(end.getKey());
                    return offset != null && offset.offset() >= end.getValue();
                });
                if (ends.isEmpty()) {
                    return true;
                }
                TimeUnit.MILLISECONDS.sleep(POLL_MILLIS);
            }
        } catch (ExecutionException | KafkaException e) {
            LOG.warn(
                    "Heartbeats wait, because the offsets of group {} cannot be read: {}", group, Cluster.rootCause(e));
            return false;
        }
    }

    @Override
    public void close() {
        watcher.shutdownNow();
    }
}

package dev.shipcast.app.internal.local;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.server.Server;
import kafka.server.SharedServer;
import kafka.server.StandardFaultHandlerFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.image.MetadataDelta;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.image.loader.LoaderManifest;
import org.apache.kafka.image.publisher.MetadataPublisher;
import org.apache.kafka.metadata.BrokerRegistration;
import org.apache.kafka.raft.QuorumConfig;
import org.apache.kafka.server.ServerSocketFactory;
import org.slf4j.LoggerFactory;

/**
 * Kafka's controller and broker, started in an order that is safe after a kill.
 *
 * <p>A killed broker stays the leader of its partitions until the controller fences it. {@link KafkaRaftServer} starts
 * the next broker meanwhile, which acts on that leadership and resumes any commit that was cut off. The fencing then
 * leaves the partitions without a leader, and Kafka 4.4 takes them for deleted: it records the commit as complete, and
 * never writes its markers. Readers of committed records stop there for good. So the broker waits for the fencing.
 */
final class KafkaNode implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final int id;
    private final SharedServer shared;
    private final ControllerServer controller;
    private final BrokerServer broker;

    /** Prepares the node of a formatted folder. */
    KafkaNode(KafkaConfig config, ServerSocketFactory sockets) {
        var folder = KafkaRaftServer.initializeLogDirs(config, LoggerFactory.getLogger(KafkaRaftServer.class), "");
        id = config.nodeId();
        shared = new SharedServer(
                config,
                folder._1(),
                Time.SYSTEM,
                Server.initializeMetrics(
                        config, Time.SYSTEM, folder._1().clusterId().orElseThrow()),
                CompletableFuture.completedFuture(
                        QuorumConfig.parseVoterConnections(config.quorumConfig().voters())),
                List.of(),
                new StandardFaultHandlerFactory(),
                sockets);
        controller = new ControllerServer(shared, KafkaRaftServer.configSchema(), folder._2());
        broker = new BrokerServer(shared);
    }

    /** Returns when the broker takes requests. */
    void start() {
        controller.startup();
        awaitFencing();
        broker.startup();
    }

    private void awaitFencing() {
        CompletableFuture<Boolean> fenced = new CompletableFuture<>();
        // The loader shows a publisher nothing before it has read the whole metadata log.
        MetadataPublisher watcher = new MetadataPublisher() {
            @Override
            public String name() {
                return "shipcast-fencing";
            }

            @Override
            public void onMetadataUpdate(MetadataDelta delta, MetadataImage image, LoaderManifest manifest) {
                BrokerRegistration earlier = image.cluster().broker(id);
                if (earlier == null || earlier.fenced()) {
                    fenced.complete(true);
                }
            }
        };
        try {
            shared.loader().installPublishers(List.of(watcher)).join();
            fenced.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
            shared.loader().removeAndClosePublisher(watcher).join();
        } catch (CompletionException e) {
            throw new KafkaException("the embedded Kafka's controller did not fence the broker of the last run", e);
        }
    }

    @Override
    public void close() {
        broker.shutdown();
        controller.shutdown();
        broker.awaitShutdown();
        controller.awaitShutdown();
    }
}

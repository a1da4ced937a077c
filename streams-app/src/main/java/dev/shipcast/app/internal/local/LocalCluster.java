package dev.shipcast.app.internal.local;

import java.nio.file.Files;
import java.nio.file.Path;

/** The embedded broker and registry of one data folder. */
public final class LocalCluster implements AutoCloseable {
    private static final String KAFKA = "kafka";

    private final LocalRegistry registry;
    private final EmbeddedBroker broker;

    private LocalCluster(LocalRegistry registry, EmbeddedBroker broker) {
        this.registry = registry;
        this.broker = broker;
    }

    /** Starts both in a folder that exists. A port of 0 takes a free one. */
    public static LocalCluster start(Path dataDir, int kafkaPort, int registryPort) {
        // Said first, because --kafka-port also moves the registry to a free port.
        Ports.free(kafkaPort, "--kafka-port");
        LocalRegistry registry = new LocalRegistry(dataDir.resolve("registry.json"), registryPort);
        try {
            return new LocalCluster(registry, new EmbeddedBroker(dataDir.resolve(KAFKA), kafkaPort));
        } catch (RuntimeException e) {
            registry.close();
            throw e;
        }
    }

    /** Returns whether a broker has ever run in a folder. */
    public static boolean existsIn(Path dataDir) {
        return Files.isDirectory(dataDir.resolve(KAFKA));
    }

    /** Returns the broker's address. */
    public String bootstrapServers() {
        return broker.bootstrapServers();
    }

    /** Returns the registry's address. */
    public String registryUrl() {
        return registry.url();
    }

    @Override
    public void close() {
        broker.close();
        registry.close();
    }
}

package dev.shipcast.app.faults;

import dev.shipcast.app.internal.local.EmbeddedBroker;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;

/** A broker in a process of its own, so that it can be killed. The arguments are its folder and its port. */
public final class BrokerMain {
    private BrokerMain() {}

    public static void main(String[] arguments) throws InterruptedException {
        try (EmbeddedBroker broker = new EmbeddedBroker(Path.of(arguments[0]), Integer.parseInt(arguments[1]))) {
            System.out.println("Kafka: " + broker.bootstrapServers() + " is up");
            new CountDownLatch(1).await();
        }
    }
}

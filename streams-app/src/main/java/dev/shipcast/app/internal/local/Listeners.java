package dev.shipcast.app.internal.local;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.server.ServerSocketFactory;

/**
 * The sockets of the embedded Kafka. Its configuration names their ports, so they are bound before it is written, and
 * handed over open: a free port that is let go in between may be given out again.
 */
final class Listeners implements ServerSocketFactory, AutoCloseable {
    private final Map<String, ServerSocketChannel> sockets = new ConcurrentHashMap<>();

    /** Binds a listener to a port, or to a free one for 0, and returns its host and port. */
    String bind(String listener, int port) {
        try {
            ServerSocketChannel socket = ServerSocketChannel.open();
            sockets.put(listener, socket);
            socket.bind(new InetSocketAddress(Ports.loopback(), port)).configureBlocking(false);
            return Ports.LOOPBACK + ":" + socket.socket().getLocalPort();
        } catch (IOException e) {
            throw Ports.taken(port, "--kafka-port", e);
        }
    }

    @Override
    public ServerSocketChannel openServerSocket(
            String listener, InetSocketAddress address, int backlog, int receiveBuffer) {
        return Objects.requireNonNull(sockets.get(listener), listener);
    }

    @Override
    public void close() {
        try {
            for (ServerSocketChannel socket : sockets.values()) {
                socket.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

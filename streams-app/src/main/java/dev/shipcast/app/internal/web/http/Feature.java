package dev.shipcast.app.internal.web.http;

import io.javalin.config.RoutesConfig;
import java.util.List;

/** A part of a running Shipcast that has routes, a say in its health, or something to close. */
public interface Feature extends AutoCloseable {
    /** Adds its routes. */
    default void routes(RoutesConfig routes) {}

    /** Returns what is wrong with it, in words that say what to change. Shipcast stays ready despite these. */
    default List<String> warnings() {
        return List.of();
    }

    @Override
    default void close() {}
}

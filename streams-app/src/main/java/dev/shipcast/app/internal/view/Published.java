package dev.shipcast.app.internal.view;

import dev.shipcast.app.internal.engine.Channel;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;

/** The newest record of each key on the engine's channels, wherever it is kept. */
public interface Published {
    /** Returns the record under a key. The caller may change it. */
    Optional<SpecificRecordBase> get(Channel channel, String key);

    /** Returns the records whose keys start with a prefix, in the order of their keys. The caller may change them. */
    Stream<SpecificRecordBase> under(Channel channel, String prefix);

    /** Returns a number that grows with every change. */
    long version();
}

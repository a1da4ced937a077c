package dev.shipcast.connectors.internal.poll;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.connect.connector.Task;
import org.apache.kafka.connect.source.SourceConnector;

/** What all connectors share. Each runs one task, since services want their requests one after another. */
public abstract class PollingConnector extends SourceConnector {
    /** The converters that a connector's configuration must name, since its task encodes the records itself. */
    public static final Map<String, String> CONVERTERS = Map.of(
            "key.converter",
            "org.apache.kafka.connect.storage.StringConverter",
            "value.converter",
            "org.apache.kafka.connect.converters.ByteArrayConverter");

    static final String VERSION =
            Objects.requireNonNullElse(PollingConnector.class.getPackage().getImplementationVersion(), "0");

    private final ServiceKind kind;
    private final Map<String, String> properties = new HashMap<>();

    /** Takes its service. */
    protected PollingConnector(ServiceKind kind) {
        this.kind = kind;
    }

    /** Returns a connector's service. */
    public static ServiceKind kindOf(PollingConnector connector) {
        return connector.kind;
    }

    @Override
    public final void start(Map<String, String> given) {
        CONVERTERS.forEach((key, converter) -> {
            if (!converter.equals(given.get(key))) {
                throw new ConfigException("set " + key + " to " + converter + " in the connector's configuration");
            }
        });
        var unused = new SourceConfig(kind, given);
        properties.putAll(given);
        properties.put(PollingTask.KIND, kind.getClass().getName());
    }

    @Override
    public final Class<? extends Task> taskClass() {
        return PollingTask.class;
    }

    @Override
    public final List<Map<String, String>> taskConfigs(int maxTasks) {
        return List.of(new HashMap<>(properties));
    }

    @Override
    public final void stop() {
        properties.clear();
    }

    @Override
    public final ConfigDef config() {
        return SourceConfig.definition(kind);
    }

    @Override
    public final String version() {
        return VERSION;
    }
}

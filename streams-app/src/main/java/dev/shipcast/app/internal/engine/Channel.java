package dev.shipcast.app.internal.engine;

import dev.shipcast.schemas.Alert;
import dev.shipcast.schemas.GrowthFits;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.Topics;
import dev.shipcast.schemas.internal.Curve;
import dev.shipcast.schemas.internal.ProjectStatus;
import org.apache.avro.specific.SpecificRecordBase;

/** Where the engine's results go. Each is a topic in the pipeline. */
public enum Channel {
    /** {@link ModuleForecast} by project, release and module. */
    MODULE_FORECASTS("module-forecasts", ModuleForecast.class),
    /** {@link ReleaseForecast} by project and release. */
    RELEASE_FORECASTS("release-forecasts", ReleaseForecast.class),
    /** {@link GrowthFits} by project and release. */
    GROWTH_FITS("growth-fits", GrowthFits.class),
    /** {@link Alert} by its id. The only channel that keeps every record. */
    ALERTS("alerts", Alert.class),
    /** {@link Curve} under the key of its forecast. Internal. */
    CURVES("internal.curves", Curve.class),
    /** {@link ProjectStatus} by project. Internal. */
    STATUS("internal.status", ProjectStatus.class);

    private final String suffix;
    private final Class<? extends SpecificRecordBase> type;

    Channel(String suffix, Class<? extends SpecificRecordBase> type) {
        this.suffix = suffix;
        this.type = type;
    }

    /** Returns the topic's name. */
    public String topic(Topics topics) {
        return topics.prefix() + suffix;
    }

    /** Returns the class of its records. */
    public Class<? extends SpecificRecordBase> type() {
        return type;
    }
}

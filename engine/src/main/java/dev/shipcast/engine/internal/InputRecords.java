package dev.shipcast.engine.internal;

import dev.shipcast.schemas.CountSeries;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.ModuleProfile;
import dev.shipcast.schemas.ReleaseCalendar;
import dev.shipcast.schemas.ReleasePolicy;
import dev.shipcast.schemas.TestRun;
import org.apache.avro.specific.SpecificRecordBase;

/** What the input records have in common. */
public final class InputRecords {
    private InputRecords() {}

    /** Returns the project of an input record. */
    public static String project(SpecificRecordBase record) {
        if (record instanceof DefectEvent defect) {
            return defect.getProject();
        } else if (record instanceof TestRun run) {
            return run.getProject();
        } else if (record instanceof Heartbeat heartbeat) {
            return heartbeat.getProject();
        } else if (record instanceof CountSeries series) {
            return series.getProject();
        } else if (record instanceof ReleasePolicy policy) {
            return policy.getProject();
        } else if (record instanceof ModuleProfile profile) {
            return profile.getProject();
        } else if (record instanceof ReleaseCalendar calendar) {
            return calendar.getProject();
        }
        throw new IllegalStateException(
                "not an input record: " + record.getSchema().getName());
    }
}

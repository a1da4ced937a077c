package dev.shipcast.schemas.internal;

import org.apache.avro.JsonProperties;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/** The default values of fields. Generated records call this for the fields that they gained after a release. */
public final class FieldDefaults {
    static {
        TrustedRecords.ensure();
    }

    private FieldDefaults() {}

    /** Returns a field's default as a value that the caller may change. The model is that of its record. */
    public static @Nullable Object of(SpecificData model, Schema.Field field) {
        if (field.defaultVal() instanceof JsonProperties.Null) {
            return null;
        }
        return model.deepCopy(field.schema(), model.getDefaultValue(field));
    }
}

package dev.shipcast.app.promises;

import dev.shipcast.schemas.internal.LocateFunction;
import dev.shipcast.schemas.internal.LocateInput;
import dev.shipcast.schemas.internal.LocateModule;
import dev.shipcast.schemas.internal.LocateTest;
import dev.shipcast.schemas.internal.PriorityInput;
import dev.shipcast.schemas.internal.PriorityModule;
import dev.shipcast.schemas.internal.TrailPoint;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;

/** The fields of the Avro records that programs see, on topics, as JSON or in the calculators' files. */
final class RecordFields {
    private RecordFields() {}

    static Stream<String> offered() {
        Stream<Schema> open = JavaMembers.publicClasses()
                .filter(SpecificRecordBase.class::isAssignableFrom)
                .map(SpecificData.get()::getSchema);
        return Stream.concat(
                        open,
                        Stream.of(
                                TrailPoint.SCHEMA$,
                                LocateInput.SCHEMA$,
                                LocateModule.SCHEMA$,
                                LocateFunction.SCHEMA$,
                                LocateTest.SCHEMA$,
                                PriorityInput.SCHEMA$,
                                PriorityModule.SCHEMA$))
                .flatMap(record -> record.getFields().stream()
                        .map(field -> record.getName() + "." + field.name() + " is field " + field.pos() + ": "
                                + type(field.schema())));
    }

    private static String type(Schema schema) {
        return switch (schema.getType()) {
            case UNION -> schema.getTypes().stream().map(RecordFields::type).collect(Collectors.joining(" or "));
            case ARRAY -> "list of " + type(schema.getElementType());
            case MAP -> "map of " + type(schema.getValueType());
            default ->
                schema.getLogicalType() == null
                        ? schema.getName()
                        : schema.getLogicalType().getName();
        };
    }
}

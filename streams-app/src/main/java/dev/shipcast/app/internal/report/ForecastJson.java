package dev.shipcast.app.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.shipcast.engine.internal.output.view.ForecastDocument;
import dev.shipcast.schemas.internal.RecordWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;

/** Forecasts as JSON, with the field names of their schemas. */
public final class ForecastJson {
    private ForecastJson() {}

    /** Writes a document one forecast at a time, and leaves the writer open. */
    public static void write(ForecastDocument document, Writer out, boolean indent) throws IOException {
        JsonGenerator json = new ObjectMapper()
                .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                .createGenerator(out);
        if (indent) {
            json.useDefaultPrettyPrinter();
        }
        json.writeStartObject();
        writeAll(json, "modules", document.modules());
        writeAll(json, "releases", document.releases());
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private static void writeAll(JsonGenerator json, String name, List<? extends SpecificRecordBase> forecasts)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (SpecificRecordBase forecast : forecasts) {
            json.writeTree(RecordWriter.json(forecast));
        }
        json.writeEndArray();
    }
}

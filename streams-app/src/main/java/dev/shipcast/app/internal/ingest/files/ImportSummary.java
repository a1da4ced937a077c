package dev.shipcast.app.internal.ingest.files;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.engine.internal.counting.Reconciliation;
import dev.shipcast.engine.internal.counting.ReleaseBy;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a file held.
 *
 * @param name the file's name
 * @param sentence what was read, in one line
 * @param rows the account of its tracker items
 * @param warnings what the user should know
 * @param coverage what it holds of each project
 */
public record ImportSummary(
        String name, String sentence, Reconciliation rows, List<String> warnings, List<Coverage> coverage) {
    /** Returns the same with a warning for each project whose releases are given, but which is not split. */
    ImportSummary warnedOfUnsplit(Settings settings) {
        Stream<String> unused = coverage.stream()
                .filter(each -> each.kind() == Coverage.Kind.RELEASES
                        && settings.project(each.project()).releaseBy() == ReleaseBy.NONE)
                .map(each -> "the releases of " + each.project()
                        + " are kept, but have no forecasts until release-by is version or milestone");
        return new ImportSummary(
                name, sentence, rows, Stream.concat(warnings.stream(), unused).toList(), coverage);
    }

    /** Returns the lines for standard error. */
    public List<String> lines() {
        return Stream.concat(
                        Stream.of(name + ": " + sentence),
                        warnings.stream().map(warning -> "Warning: " + name + ": " + warning))
                .toList();
    }

    /** Returns the answer of the import route. */
    public ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("summary", name + ": " + sentence)
                .put("read", rows.read())
                .put("counted", rows.counted());
        rows.leftOut().forEach(json.putObject("leftOut")::put);
        coverage.stream().map(Coverage::project).distinct().forEach(json.putArray("projects")::add);
        warnings.stream().map(warning -> name + ": " + warning).forEach(json.putArray("warnings")::add);
        return json;
    }
}

package dev.shipcast.schemas.support;

import dev.shipcast.schemas.DefectEvent;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.IntFunction;

/** Writes generated defects, whose names need no quotes, as Jira's CSV. */
final class JiraExport {
    private JiraExport() {}

    static Path write(Path file, int defects, IntFunction<DefectEvent> byIndex, boolean withVersions)
            throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("Issue key,Issue Type,Priority,Resolution,Created,Resolved,Component/s");
            out.write(withVersions ? ",Affects Version/s,Fix Version/s\n" : "\n");
            for (int index = 0; index < defects; index++) {
                DefectEvent defect = byIndex.apply(index);
                out.write(String.join(
                        ",",
                        defect.getId(),
                        "Bug",
                        defect.getSeverity(),
                        Objects.toString(defect.getResolution(), ""),
                        defect.getCreatedAt().toString(),
                        Objects.toString(defect.getClosedAt(), ""),
                        defect.getComponents().get(0)));
                out.write(
                        withVersions
                                ? "," + defect.getVersions().get(0) + "," + Objects.toString(defect.getMilestone(), "")
                                        + "\n"
                                : "\n");
            }
        }
        return file;
    }
}

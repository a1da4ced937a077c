package dev.shipcast.connectors.internal.files;

import dev.shipcast.schemas.internal.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which columns of a table hold what. A heading may repeat, as Jira's do for fields with several values. */
final class Header {
    private static final int[] NONE = {};

    final List<String> keys;
    private final List<String> headings;
    private final Map<Column, int[]> columns = new EnumMap<>(Column.class);

    Header(List<String> headings, ReadOptions options) {
        this.headings = headings;
        // Spreadsheet tools number the repeats of a heading: Labels.1, Labels_2.
        this.keys = headings.stream()
                .map(heading -> Names.key(
                        heading.length() > 200 ? "" : Names.trim(heading).replaceFirst("(?<=[a-z])[._]\\d{1,2}$", "")))
                .toList();
        for (Column column : Column.values()) {
            String named = options.columns.get(column);
            for (String wanted : named == null ? column.headings : List.of(Names.key(named))) {
                if (keys.contains(wanted)) {
                    columns.put(
                            column,
                            IntStream.range(0, keys.size())
                                    .filter(at -> keys.get(at).equals(wanted)
                                            || (column == Column.CAUSED_BY && column.headings.contains(keys.get(at))))
                                    .toArray());
                    break;
                }
            }
        }
    }

    /** Returns how much this looks like the header of an export, a series or a list of releases; 0 if not at all. */
    int score() {
        return Math.max(columns.size(), SeriesTable.matches(this) || ReleaseTable.matches(this) ? 2 : 0);
    }

    /** Returns the column of the first of some headings that the table has, or -1. */
    int find(List<String> wanted) {
        return wanted.stream()
                .mapToInt(keys::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    boolean has(Column column) {
        return columns.containsKey(column);
    }

    String heading(Column column) {
        return has(column) ? Names.trim(headings.get(indices(column)[0])) : column.flagName();
    }

    /** Returns a row's values in the columns of one kind, leaving out empty ones. */
    List<String> all(Column column, List<String> cells) {
        List<String> values = new ArrayList<>(1);
        for (int index : indices(column)) {
            String value = index < cells.size() ? Names.trim(cells.get(index)) : "";
            if (!value.isEmpty()) {
                values.add(value);
            }
        }
        return values;
    }

    @Nullable
    String first(Column column, List<String> cells) {
        List<String> values = all(column, cells);
        return values.isEmpty() ? null : values.get(0);
    }

    /** Returns the tracker whose export has such headings. */
    String tracker() {
        if (keys.contains("createdatutc")) {
            return "gitlab";
        } else if (keys.contains("bugid")) {
            return "bugzilla";
        }
        return Collections.disjoint(keys, Set.of("issuekey", "issueid", "issuetype", "worktype", "vorgangsschlüssel"))
                ? "other"
                : "jira";
    }

    private int[] indices(Column column) {
        return columns.getOrDefault(column, NONE);
    }
}

package dev.shipcast.engine.internal.counting;

import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.internal.ItemIds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Accounts for the rows of an export: read = counted + left out, with the number for each reason. */
public final class Reconciliation {
    private static final String COUNTED = "";
    private static final int MOST_REASONS = 200;

    private final List<String> outcomes = new ArrayList<>(List.of(COUNTED));
    private final Map<String, Long> rows = new TreeMap<>();

    /** By a hash of each item's identity: the time of its newest row, times 256, plus the index of its outcome. */
    private final NewestRows newest = new NewestRows();

    private long read;

    /** Records a row that holds an item. Of several rows for one item, all but the newest are repeats. */
    public void add(DefectEvent item, Counting counting) {
        String outcome = Objects.requireNonNullElse(counting.leftOutBecause(), COUNTED);
        if (!outcomes.contains(outcome)) {
            outcome = outcomes.size() < MOST_REASONS ? outcome : "other reasons";
            outcomes.addAll(outcomes.contains(outcome) ? List.of() : List.of(outcome));
        }
        long identity = identity(item);
        long row = item.getUpdatedAt().toEpochMilli() * 256 + outcomes.indexOf(outcome);
        long earlier = newest.offer(identity, row);
        leaveOut(outcome);
        if (earlier != NewestRows.NONE) {
            rows.merge(outcomes.get(Math.floorMod(Math.min(earlier, row), 256)), -1L, Long::sum);
            rows.merge("repeat of another row", 1L, Long::sum);
        }
    }

    /** Records a row that holds no item that could count. */
    public void leaveOut(String reason) {
        read++;
        rows.merge(reason, 1L, Long::sum);
    }

    /** Returns the rows read. */
    public long read() {
        return read;
    }

    /** Returns the defects among them. */
    public long counted() {
        return rows.getOrDefault(COUNTED, 0L);
    }

    /** Returns the rows left out by reason, most first. */
    public Map<String, Long> leftOut() {
        Map<String, Long> sorted = new LinkedHashMap<>();
        rows.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(COUNTED) && entry.getValue() > 0)
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
        return sorted;
    }

    /** Returns the account in one line. */
    public String sentence() {
        String reasons = leftOut().entrySet().stream()
                .map(entry -> String.format(Locale.ROOT, "%,d %s", entry.getValue(), entry.getKey()))
                .collect(Collectors.joining(", "));
        return String.format(Locale.ROOT, "%,d read = %,d defects + %,d left out", read, counted(), read - counted())
                + (reasons.isEmpty() ? "" : " (" + reasons + ")");
    }

    /** Returns which setting to change, if rows were read and none counts. */
    public Optional<String> advice() {
        if (read == 0 || counted() > 0) {
            return Optional.empty();
        }
        List<String> types = leftOut().keySet().stream()
                .filter(reason -> reason.startsWith("type "))
                .map(reason -> reason.substring(5))
                .toList();
        if (!types.isEmpty()) {
            return Optional.of("nothing counts as a defect; the types seen are " + String.join(", ", types)
                    + ". List yours under counting.types in the configuration");
        }
        return Optional.of(
                leftOut().containsKey("no bug label")
                        ? "nothing counts as a defect: no item has the type Bug or a label with the word bug. List your labels under counting.labels in the configuration"
                        : "nothing counts as a defect: " + sentence()
                                + ". The counting section of the configuration changes what does");
    }

    /** With a million items, the chance that two share a hash is 3 in 100 million. */
    private static long identity(DefectEvent item) {
        return ItemIds.hash(item.getProject() + '\0' + item.getTracker() + '\0' + item.getId());
    }
}

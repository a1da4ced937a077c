package dev.shipcast.app.internal.tally;

import dev.shipcast.schemas.Signal;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One module in one release. Each spelling of its name is counted apart, so that its name can follow the majority. */
public final class ModuleTally {
    private final NavigableMap<String, Days> bySpelling = new TreeMap<>();

    /** Returns the spelling that most defects use, and of those the first in alphabetical order. */
    public String name() {
        String name = bySpelling.firstKey();
        long most = 0;
        for (Map.Entry<String, Days> spelling : bySpelling.entrySet()) {
            long found = spelling.getValue().allDefects().found();
            if (found > most) {
                most = found;
                name = spelling.getKey();
            }
        }
        return name;
    }

    /** Returns the sums over all spellings. */
    public Days days() {
        if (bySpelling.size() == 1) {
            return bySpelling.values().iterator().next();
        }
        Days all = Days.empty();
        for (Days days : bySpelling.values()) {
            all.defects().addAll(days.defects());
            all.ci().addAll(days.ci());
        }
        return all;
    }

    long @Nullable [] add(String spelling, Signal signal, int day, long[] difference) {
        Days days = bySpelling.computeIfAbsent(spelling, unused -> Days.empty());
        long[] sums = days.of(signal).add(day, difference);
        if (days.isEmpty()) {
            bySpelling.remove(spelling);
        }
        return sums;
    }

    boolean isEmpty() {
        return bySpelling.isEmpty();
    }
}

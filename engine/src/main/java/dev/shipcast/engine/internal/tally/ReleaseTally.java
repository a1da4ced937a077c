package dev.shipcast.engine.internal.tally;

import dev.shipcast.schemas.Signal;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The modules of one release, and their pooled sums. */
public final class ReleaseTally {
    private final Map<String, ModuleTally> modules = new HashMap<>();
    private final DailySums own = DailySums.empty();
    private final DailySums pooled = DailySums.empty();

    private long revision;

    /** Returns a number that changes with every change of its sums. */
    public long revision() {
        return revision;
    }

    void changedAt(long projectRevision) {
        revision = projectRevision;
    }

    /** Returns the modules by {@link CountingRules#moduleKey}, in no order. */
    public Map<String, ModuleTally> modules() {
        return Collections.unmodifiableMap(modules);
    }

    /** Returns the sums over all modules. Its builds are counted once for each module they tested. */
    public DailySums pooled() {
        return pooled;
    }

    /** Returns the number of builds. */
    public long builds() {
        return own.allBuilds().runs();
    }

    long @Nullable [] add(String key, String spelling, Signal signal, int day, long[] difference) {
        if (spelling.equals(Tally.WHOLE_RELEASE)) {
            return own.of(signal).add(day, difference);
        }
        pooled.of(signal).add(day, difference);
        ModuleTally module = modules.computeIfAbsent(key, unused -> new ModuleTally());
        long[] sums = module.add(spelling, signal, day, difference);
        if (module.isEmpty()) {
            modules.remove(key);
        }
        return sums;
    }

    boolean isEmpty() {
        return modules.isEmpty() && own.isEmpty();
    }
}

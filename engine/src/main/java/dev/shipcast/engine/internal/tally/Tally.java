package dev.shipcast.engine.internal.tally;

import dev.shipcast.engine.internal.counting.CountingRules;
import dev.shipcast.engine.internal.counting.ReleaseBy;
import dev.shipcast.engine.internal.state.ByteStore;
import dev.shipcast.engine.internal.state.StateCodec;
import dev.shipcast.schemas.Signal;
import dev.shipcast.schemas.internal.Keys;
import dev.shipcast.schemas.internal.TallyCell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The daily sums of one project, held in memory. A change touches one row, whatever the number of events before it.
 *
 * <p>The sums of builds are written through to a store, because old builds are not kept. Those of defects are not: the
 * ledger counts them when it opens, so they cannot disagree with it, and new counting rules need no replay.
 */
public final class Tally implements CiChanges {
    /** The module under which a release's own sums are kept, such as its number of builds. */
    public static final String WHOLE_RELEASE = "";

    private static final StateCodec<TallyCell> CELLS = StateCodec.of(new TallyCell());

    private final ByteStore store;
    private final String project;
    private final BiConsumer<String, String> onChange;
    private final NavigableMap<String, ReleaseTally> releases = new TreeMap<>();
    private final ClosingTally closings = new ClosingTally();
    private final VersionTally versions = new VersionTally();
    private final OpenItems items = new OpenItems();
    private final RecentModules recent = new RecentModules();
    private long revision;

    /**
     * Loads a project's sums of builds.
     *
     * @param onChange told the release and the module's key of every row that is loaded or changed
     */
    public Tally(ByteStore store, String project, BiConsumer<String, String> onChange) {
        this.store = store;
        this.project = project;
        this.onChange = onChange;
        store.scan(Keys.under(project), (key, bytes) -> {
            List<String> names = Keys.split(key);
            long[] sums = CELLS.decode(bytes).getSums().stream()
                    .mapToLong(Long::longValue)
                    .toArray();
            remember(Signal.CI, names.get(1), names.get(2), Integer.parseInt(names.get(3)), sums);
        });
    }

    /** Returns the releases by name. */
    public NavigableMap<String, ReleaseTally> releases() {
        return Collections.unmodifiableNavigableMap(releases);
    }

    /** Returns how long the project's defects were open. */
    public ClosingTally closings() {
        return closings;
    }

    /** Returns what defects say about the versions they name. It is empty unless the project is split. */
    public VersionTally versions() {
        return versions;
    }

    /** Returns the modules that had defects against a version in the year before a day, by key. The caller must not change it. */
    public Map<String, RecentModules.Recent> recentModules(int today) {
        return recent.on(today, releases);
    }

    /** Returns which defects are open. */
    public OpenItems items() {
        return items;
    }

    /** Adds a defect's contribution if the sign is 1, and takes it back if it is -1. */
    public void add(String release, String module, int day, DefectDay contribution, int sign) {
        long[] difference = contribution.toArray();
        for (int column = 0; column < difference.length; column++) {
            difference[column] *= sign;
        }
        if (ReleaseBy.isVersion(release)) {
            recent.add(release, module, day, difference[DefectDay.FOUND]);
        }
        remember(Signal.TRACKER, release, module, day, difference);
    }

    @Override
    public void addBuilds(String release, String module, int day, long[] difference) {
        long[] sums = remember(Signal.CI, release, module, day, difference).on(day);
        String key = Keys.of(project, release, module, Integer.toString(day));
        if (sums == null) {
            store.delete(key);
        } else {
            List<Long> boxed = new ArrayList<>(sums.length);
            for (long sum : sums) {
                boxed.add(sum);
            }
            store.put(key, CELLS.encode(new TallyCell(boxed)));
        }
    }

    private DayTable remember(Signal signal, String release, String module, int day, long[] difference) {
        String key = module.equals(WHOLE_RELEASE) ? WHOLE_RELEASE : CountingRules.moduleKey(module);
        ReleaseTally tally = releases.computeIfAbsent(release, unused -> new ReleaseTally(recent::respelt));
        DayTable sums = tally.add(key, module, signal, day, difference);
        tally.changedAt(++revision);
        if (tally.isEmpty()) {
            releases.remove(release);
        }
        onChange.accept(release, key);
        return sums;
    }
}

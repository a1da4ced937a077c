package dev.shipcast.engine.internal.tally;

import dev.shipcast.engine.internal.counting.Counting;
import dev.shipcast.engine.internal.counting.ReleaseBy;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.internal.ItemIds;
import dev.shipcast.schemas.internal.ScopeCount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which defects of a project are open, by release, so that a verdict can name them; and how many it has by scope. */
public final class OpenItems {
    private static final Comparator<Open> BY_ID = (one, other) -> {
        int order = one.id().compareTo(other.id());
        return order != 0 ? order : one.tracker().compareTo(other.tracker());
    };

    private final Map<String, NavigableSet<Open>> counted = new HashMap<>();
    private final Map<String, NavigableSet<Open>> blocking = new HashMap<>();
    private final Map<String, NavigableSet<Open>> unclear = new HashMap<>();
    private final Map<String, String> trackers = new HashMap<>();
    private final Map<String, Long> unrated = new HashMap<>();
    private final NavigableMap<String, long[]> scopes = new TreeMap<>();

    /**
     * A defect that is open, or may be.
     *
     * @param id its id
     * @param tracker its kind of tracker
     * @param url its address, or null
     * @param blocks whether it is known to be open and severe
     * @param unclear what is not understood of it, or null
     */
    public record Open(
            String id,
            String tracker,
            @Nullable String url,
            boolean blocks,
            @Nullable String unclear) {}

    /** Adds an item that counts or once did if the sign is 1, and takes it back if it is -1. */
    public void add(DefectEvent item, Counting counting, ReleaseBy split, int sign) {
        boolean open = counting.leftOutBecause() == null && !item.getClosed();
        long[] sums = scopes.computeIfAbsent(ItemIds.scope(item.getId()), unused -> new long[2]);
        sums[0] += sign;
        sums[1] += open ? sign : 0;
        if (!open && !counting.mayBlock(item)) {
            return;
        }
        Open entry = new Open(
                item.getId(),
                trackers.computeIfAbsent(item.getTracker(), name -> name),
                item.getUrl(),
                open && counting.severe(),
                counting.unclear());
        for (String release : open ? split.of(item) : List.<String>of()) {
            change(counted, release, entry, sign);
            if (!counting.rated()) {
                unrated.merge(release, (long) sign, Long::sum);
            }
        }
        if (counting.mayBlock(item)) {
            // A release may come twice, which a set takes as once.
            List<String> releases = new ArrayList<>(ReleaseBy.affected(item));
            releases.addAll(ReleaseBy.fixedIn(item));
            if (releases.isEmpty()) {
                releases.add(VersionTally.NO_VERSION);
            }
            releases.addAll(split.of(item));
            for (String release : releases) {
                if (entry.blocks()) {
                    change(blocking, release, entry, sign);
                }
                if (entry.unclear() != null) {
                    change(unclear, release, entry, sign);
                }
            }
        }
    }

    /** Returns the open defects that count in a release, by id. */
    public NavigableSet<Open> in(String release) {
        return view(counted, release);
    }

    /** Returns those of such a set that have an id. */
    public static Stream<Open> withId(NavigableSet<Open> items, String id) {
        return items.tailSet(new Open(id, "", null, false, null)).stream()
                .takeWhile(item -> item.id().equals(id));
    }

    /** Returns how many of them have no severity. */
    public long unrated(String release) {
        return unrated.getOrDefault(release, 0L);
    }

    /** Returns the defects that block a release; for {@link VersionTally#NO_VERSION}, those that name no version. */
    public NavigableSet<Open> blocking(String release) {
        return view(blocking, release);
    }

    /** Returns in the same way those that could block it, but are not understood. */
    public NavigableSet<Open> unclear(String release) {
        return view(unclear, release);
    }

    /** Returns, by what their ids start with, how many defects there are, dismissed ones included, and how many are open. */
    public Map<String, ScopeCount> scopes(int most) {
        return scopes.entrySet().stream()
                .filter(scope -> scope.getValue()[0] > 0)
                .limit(most)
                .collect(Collectors.toMap(
                        Map.Entry::getKey, scope -> new ScopeCount(scope.getValue()[0], scope.getValue()[1])));
    }

    private static NavigableSet<Open> view(Map<String, NavigableSet<Open>> index, String release) {
        return Collections.unmodifiableNavigableSet(index.getOrDefault(release, new TreeSet<>(BY_ID)));
    }

    private static void change(Map<String, NavigableSet<Open>> index, String release, Open entry, int sign) {
        NavigableSet<Open> entries = index.computeIfAbsent(release, unused -> new TreeSet<>(BY_ID));
        if (sign > 0) {
            entries.add(entry);
        } else {
            entries.remove(entry);
        }
    }
}

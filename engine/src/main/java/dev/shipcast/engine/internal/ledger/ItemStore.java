package dev.shipcast.engine.internal.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shipcast.engine.internal.state.ByteStore;
import dev.shipcast.engine.internal.state.StateCodec;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.internal.ItemIds;
import dev.shipcast.schemas.internal.Keys;
import dev.shipcast.schemas.internal.LedgerEntry;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one project's items, under every name that each has had.
 *
 * <p>An entry stays under the key of the id that it first came with. Its other names, a new id or what the tracker
 * knows it by, hold a pointer to that key: the byte 0, which is no format, and then the key.
 */
final class ItemStore {
    private static final StateCodec<LedgerEntry> ENTRIES = StateCodec.of(new LedgerEntry());
    private static final byte POINTER = 0;
    private static final String GUESSED = "other";

    private final ByteStore store;
    private final String project;
    private final KnownKeys known = new KnownKeys();
    private final Set<String> trackers = new TreeSet<>();

    /**
     * Where a name leads.
     *
     * @param key the key at the end of its pointers
     * @param entry what is there, or null
     * @param stored its stored form
     */
    record Place(
            String key,
            @Nullable LedgerEntry entry,
            @Nullable ByteBuffer stored) {}

    /** Opens the store, and shows each entry to a visitor. */
    ItemStore(ByteStore store, String project, Consumer<LedgerEntry> visitor) {
        this.store = store;
        this.project = project;
        store.scan(Keys.under(project), (key, bytes) -> {
            known.add(key);
            trackers.add(Keys.name(key, 1));
            if (bytes[0] != POINTER) {
                visitor.accept(ENTRIES.decode(bytes));
            }
        });
    }

    void forEach(Consumer<LedgerEntry> visitor) {
        store.scan(Keys.under(project), (key, bytes) -> {
            if (bytes[0] != POINTER) {
                visitor.accept(ENTRIES.decode(bytes));
            }
        });
    }

    /** Returns the distinct places that a snapshot's names lead to: at least one, and first one with an entry if any has. */
    List<Place> of(DefectEvent item) {
        trackers.add(item.getTracker());
        Place own = follow(Keys.of(project, item.getTracker(), item.getId()));
        boolean mayHaveTwin = trackers.size() > 1 && trackers.contains(GUESSED);
        if (item.getUid() == null && item.getFormerId() == null && !mayHaveTwin) {
            return List.of(own);
        }
        List<Place> places = new ArrayList<>(List.of(own));
        if (item.getFormerId() != null) {
            places.add(follow(Keys.of(project, item.getTracker(), item.getFormerId())));
        }
        if (item.getUid() != null) {
            places.add(follow(Keys.of(project, item.getTracker(), "uid", item.getUid())));
        }
        if (mayHaveTwin) {
            trackers.stream()
                    .filter(tracker ->
                            tracker.equals(GUESSED) != item.getTracker().equals(GUESSED))
                    .map(tracker -> follow(Keys.of(project, tracker, item.getId())))
                    .filter(place ->
                            place.entry() != null && isTwin(item, place.entry().getNewest()))
                    .forEach(places::add);
        }
        Set<String> keys = new HashSet<>();
        places.removeIf(place -> !keys.add(place.key()));
        places.sort(Comparator.comparing(place -> place.entry() == null));
        return places;
    }

    /** Returns the places of the items that have or had an id, in any tracker. */
    List<Place> withId(String id) {
        return trackers.stream()
                .map(tracker -> follow(Keys.of(project, tracker, id)))
                .filter(place -> place.entry() != null)
                .distinct()
                .toList();
    }

    /** Stores an entry in the first of some places, and makes the others lead there. */
    void put(List<Place> places, LedgerEntry entry) {
        String key = places.get(0).key();
        byte[] bytes = ENTRIES.encode(entry);
        if (!ByteBuffer.wrap(bytes).equals(places.get(0).stored())) {
            known.add(key);
            store.put(key, bytes);
        }
        for (Place other : places.subList(1, places.size())) {
            known.add(other.key());
            store.put(other.key(), ((char) POINTER + key).getBytes(UTF_8));
        }
    }

    void delete(Place place) {
        store.delete(place.key());
    }

    /** A table may not say which tracker it is from. A plain number is another tracker's too, unless the day agrees. */
    private static boolean isTwin(DefectEvent one, DefectEvent other) {
        return !ItemIds.scope(one.getId()).isEmpty()
                || Duration.between(one.getCreatedAt(), other.getCreatedAt())
                                .abs()
                                .toHours()
                        < 24;
    }

    private Place follow(String key) {
        byte[] bytes = known.mayHold(key) ? store.get(key) : null;
        if (bytes != null && bytes[0] == POINTER) {
            return follow(new String(bytes, 1, bytes.length - 1, UTF_8));
        }
        return bytes == null
                ? new Place(key, null, null)
                : new Place(key, ENTRIES.decode(bytes), ByteBuffer.wrap(bytes));
    }
}

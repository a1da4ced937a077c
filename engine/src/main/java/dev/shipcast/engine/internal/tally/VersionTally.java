package dev.shipcast.engine.internal.tally;

import dev.shipcast.engine.internal.counting.ReleaseBy;
import dev.shipcast.models.internal.backlog.Spell;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.internal.Keys;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What defects say about the versions they name, beyond counting in them. A change touches two rows for each. */
public final class VersionTally {
    /** The name under which the defects that name no version are kept. */
    public static final String NO_VERSION = "";

    /** A version's column of the defects fixed for it, by the day they were closed. The others go by the day found. */
    public static final int FIXED = 0;

    /** The severe defects that name it as affected or as a fix version. */
    public static final int SEVERE = 1;

    /** Those of them that are open. */
    public static final int OPEN_SEVERE = 2;

    /** The open defects that name it as a fix version. */
    public static final int TO_FIX = 3;

    /** Those of them that are severe. */
    public static final int TO_FIX_SEVERE = 4;

    /** The project's column of all defects. */
    public static final int ALL_DEFECTS = 0;

    /** Its column of those that affect a version. */
    public static final int AFFECTING = 1;

    private static final int WIDTH = 5;

    private final NavigableMap<String, DayTable> byVersion = new TreeMap<>();
    private final DayTable project = new DayTable(2);
    private final Map<Naming, NavigableMap<String, String>> openSevere = new HashMap<>();

    /**
     * The versions that a defect names.
     *
     * @param affected those that it affects
     * @param fixedIn those that it is, or was, to be fixed in
     */
    public record Naming(List<String> affected, List<String> fixedIn) {}

    /**
     * Adds a defect if the count of its spell is 1, and takes it back if it is -1.
     *
     * @param defect its state
     * @param fixed whether it was closed by a fix, on a known day
     */
    public void add(DefectEvent defect, Spell spell, boolean fixed) {
        Naming naming = new Naming(ReleaseBy.affected(defect), ReleaseBy.fixedIn(defect));
        long sign = spell.count();
        long open = spell.closed() == Spell.OPEN ? sign : 0;
        project.add(spell.found(), new long[] {sign, naming.affected().isEmpty() ? 0 : sign});
        for (String version : naming.fixedIn()) {
            if (open != 0) {
                add(version, spell.found(), new long[] {0, 0, 0, open, spell.severe() ? open : 0});
            } else if (fixed) {
                add(version, spell.closed(), new long[] {sign});
            }
        }
        if (spell.severe()) {
            Set<String> named = new HashSet<>(naming.affected());
            named.addAll(naming.fixedIn());
            for (String version : named.isEmpty() ? Set.of(NO_VERSION) : named) {
                add(version, spell.found(), new long[] {0, sign, open});
            }
            if (open != 0) {
                NavigableMap<String, String> ids = openSevere.computeIfAbsent(naming, unused -> new TreeMap<>());
                ids.compute(
                        Keys.of(defect.getTracker(), defect.getId()),
                        (unused, old) -> open > 0 ? defect.getId() : null);
                if (ids.isEmpty()) {
                    openSevere.remove(naming);
                }
            }
        }
    }

    /** Returns the versions that have a row. */
    public Set<String> names() {
        return Collections.unmodifiableSet(byVersion.tailMap(NO_VERSION, false).keySet());
    }

    /** Returns a version's rows, which may be none. */
    public DayTable of(String version) {
        return Objects.requireNonNullElseGet(byVersion.get(version), () -> new DayTable(WIDTH));
    }

    /** Returns the rows of the whole project, in which each defect counts once. */
    public DayTable project() {
        return project;
    }

    /** Returns how many open blockers and critical defects name versions in a certain way. */
    public int openSevere(Predicate<Naming> chosen) {
        return groups(chosen).mapToInt(Map::size).sum();
    }

    /** Returns the ids of the first of them, by tracker and id. */
    public List<String> openSevere(Predicate<Naming> chosen, int most) {
        return groups(chosen)
                .flatMap(ids -> ids.entrySet().stream().limit(most))
                .sorted(Map.Entry.comparingByKey())
                .limit(most)
                .map(Map.Entry::getValue)
                .toList();
    }

    private Stream<NavigableMap<String, String>> groups(Predicate<Naming> chosen) {
        return openSevere.entrySet().stream()
                .filter(group -> chosen.test(group.getKey()))
                .map(Map.Entry::getValue);
    }

    private void add(String version, int day, long[] difference) {
        DayTable table = byVersion.computeIfAbsent(version, unused -> new DayTable(WIDTH));
        table.add(day, difference);
        if (table.size() == 0) {
            byVersion.remove(version);
        }
    }
}

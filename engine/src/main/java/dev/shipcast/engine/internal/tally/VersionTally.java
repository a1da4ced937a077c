package dev.shipcast.engine.internal.tally;

import dev.shipcast.models.internal.backlog.Spell;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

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
    private final NavigableMap<String, Naming> openSevere = new TreeMap<>();

    /**
     * The versions that a defect names.
     *
     * @param id the defect's id
     * @param affected those that it affects
     * @param fixedIn those that it is, or was, to be fixed in
     */
    public record Naming(String id, List<String> affected, List<String> fixedIn) {}

    /**
     * Adds a defect if the count of its spell is 1, and takes it back if it is -1.
     *
     * @param key what tells it from all others
     * @param fixed whether it was closed by a fix, on a known day
     */
    public void add(String key, Naming naming, Spell spell, boolean fixed) {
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
                openSevere.compute(key, (unused, old) -> open > 0 ? naming : null);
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

    /** Returns the open blockers and critical defects, in the order of their keys. */
    public Collection<Naming> openSevere() {
        return Collections.unmodifiableCollection(openSevere.values());
    }

    private void add(String version, int day, long[] difference) {
        DayTable table = byVersion.computeIfAbsent(version, unused -> new DayTable(WIDTH));
        table.add(day, difference);
        if (table.size() == 0) {
            byVersion.remove(version);
        }
    }
}

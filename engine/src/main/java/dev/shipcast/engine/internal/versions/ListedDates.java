package dev.shipcast.engine.internal.versions;

import dev.shipcast.engine.internal.counting.ReleaseBy;
import dev.shipcast.models.internal.releases.VersionName;
import dev.shipcast.schemas.ReleaseDates;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;

/** Works out what holds for each version from all that is said about it. */
final class ListedDates {
    private ListedDates() {}

    /**
     * Returns the dates by version. A statement overrides those before it in what it gives.
     *
     * @param named the versions that defects name. A listed {@code v1.2} stands for their {@code 1.2.0}.
     */
    static Map<String, ReleaseDates> of(List<ReleaseDates> statements, NavigableSet<String> named) {
        if (statements.isEmpty()) {
            return Map.of();
        }
        Map<VersionName, String> spellings = new TreeMap<>();
        named.forEach(name -> spellings.putIfAbsent(VersionName.of(name), name));
        Map<String, ReleaseDates> dates = new TreeMap<>();
        for (ReleaseDates statement : statements) {
            String given = statement.getName().strip();
            String name =
                    named.contains(given) ? given : spellings.computeIfAbsent(VersionName.of(given), unused -> given);
            if (ReleaseBy.isVersion(name)) {
                dates.merge(name, statement, ListedDates::overridden);
            }
        }
        return dates;
    }

    /** That a version has shipped does not take away the day that another source gives. */
    private static ReleaseDates overridden(ReleaseDates under, ReleaseDates over) {
        boolean keepsDay = over.getReleased() == null && !Boolean.FALSE.equals(over.getShipped());
        return new ReleaseDates(
                under.getName(),
                over.getPlanned() != null ? over.getPlanned() : under.getPlanned(),
                keepsDay ? under.getReleased() : over.getReleased(),
                (over.getShipped() != null || over.getReleased() != null) ? over.getShipped() : under.getShipped());
    }
}

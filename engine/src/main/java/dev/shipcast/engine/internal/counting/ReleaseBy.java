package dev.shipcast.engine.internal.counting;

import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.TestRun;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What splits a project into releases. */
public enum ReleaseBy {
    /** Nothing: the project is one release. */
    NONE,
    /** The first version that a defect affects. */
    VERSION,
    /** A defect's milestone or first fix version. */
    MILESTONE;

    /** The release of a project that is not split. */
    public static final String ALL = "all";

    /** The release of a defect or build that names none. */
    public static final String UNASSIGNED = "(unassigned)";

    /** Reads the setting {@code release-by}. */
    public static ReleaseBy parse(String text) {
        return Arrays.stream(values())
                .filter(value -> value.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "release-by must be version, milestone or none, but is '" + text + "'"));
    }

    /** Returns the release that a defect counts in. */
    public String of(DefectEvent defect) {
        return switch (this) {
            case NONE -> ALL;
            case VERSION ->
                named(
                        defect.getVersions().isEmpty()
                                ? null
                                : defect.getVersions().get(0));
            case MILESTONE -> named(defect.getMilestone());
        };
    }

    /** Returns the release that a build counts in. */
    public String of(TestRun run) {
        return this == NONE ? ALL : named(run.getRelease());
    }

    private static String named(@Nullable String name) {
        return name == null || name.isBlank() ? UNASSIGNED : name.strip();
    }
}

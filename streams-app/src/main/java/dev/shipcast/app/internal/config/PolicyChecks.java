package dev.shipcast.app.internal.config;

import dev.shipcast.schemas.Costs;
import dev.shipcast.schemas.ModuleProfile;
import dev.shipcast.schemas.ReleasePolicy;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Refuses impossible policies and profiles, wherever they come from, with a message that names the field. */
public final class PolicyChecks {
    private static final LocalDate EARLIEST = LocalDate.of(1970, 1, 1);
    private static final LocalDate LATEST = LocalDate.of(2200, 1, 1);

    private PolicyChecks() {}

    /** Checks a policy. */
    public static void check(ReleasePolicy policy) {
        between("target", policy.getTarget(), 0, 100_000_000);
        between("horizon", policy.getHorizon(), 1, Integer.MAX_VALUE);
        between("max-open", policy.getMaxOpen(), 0, Integer.MAX_VALUE);
        between("max-open-severe", policy.getMaxOpenSevere(), 0, Integer.MAX_VALUE);
        between("stale-after-hours", policy.getStaleAfterHours(), 1, 1_000_000);
        between("import-stale-after-days", policy.getImportStaleAfterDays(), 1, 100_000);
        Double confidence = policy.getConfidence();
        require(
                confidence == null || (confidence > 0 && confidence < 1),
                "confidence must lie between 0 and 1, such as 0.9, but is " + confidence);
        plausible("test-start", policy.getTestStart());
        plausible("end-of-life", policy.getEndOfLife());
        plausible("deadline", policy.getDeadline());
        Costs costs = policy.getCosts();
        if (costs != null) {
            require(costs.getTestFix() >= 0, "costs.test-fix must not be negative, but is " + costs.getTestFix());
            require(
                    costs.getFieldFix() > costs.getTestFix() && Double.isFinite(costs.getFieldFix()),
                    "costs.field-fix (" + costs.getFieldFix() + ") must exceed costs.test-fix (" + costs.getTestFix()
                            + ")");
            require(
                    costs.getPerDay() > 0 && Double.isFinite(costs.getPerDay()),
                    "costs.per-day must be positive, but is " + costs.getPerDay());
        }
    }

    /** Checks a profile. */
    public static void check(ModuleProfile profile) {
        between("target", profile.getTarget(), 0, 100_000_000);
        between("lines", profile.getLines(), 1, Integer.MAX_VALUE);
        between("maturity-level", profile.getMaturityLevel(), 1, 5);
    }

    private static void between(String name, @Nullable Integer value, int least, int most) {
        require(
                value == null || (value >= least && value <= most),
                name + " must be " + (most == Integer.MAX_VALUE ? "at least " + least : least + " to " + most)
                        + ", but is " + value);
    }

    private static void plausible(String name, @Nullable LocalDate day) {
        require(
                day == null || (!day.isBefore(EARLIEST) && day.isBefore(LATEST)),
                name + " must lie between 1970 and 2199, but is " + day);
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }
}

package dev.shipcast.engine.internal.verdict;

import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.ReleasePolicy;
import dev.shipcast.schemas.SourceState;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the sources of a project vouch for. Silence is evidence only while they are alive.
 *
 * @param asOf the UTC day that every source has reached; null if no source vouches for the policy's signal
 * @param loading the sources that are still sending history
 * @param stale a sentence for each source that has fallen too far behind
 * @param oldImport a sentence if the data comes from an import that ends too long ago to say READY
 */
public record SourceCompleteness(
        @Nullable LocalDate asOf,
        List<String> loading,
        List<String> stale,
        @Nullable String oldImport) {
    /**
     * Assesses the sources. Imports count only while no polling source sends the signal: one that does has the same
     * history and is newer.
     *
     * @param now the present, or null to judge the data as of its own end
     */
    public static SourceCompleteness of(List<Heartbeat> sources, ReleasePolicy policy, @Nullable Instant now) {
        List<String> loading = new ArrayList<>();
        List<String> stale = new ArrayList<>();
        String oldImport = null;
        Instant complete = null;
        boolean vouched = false;
        for (Heartbeat source : counted(sources, policy)) {
            boolean expired = now != null && now.isAfter(expiry(source, policy));
            if (source.getState() == SourceState.BACKFILLING) {
                loading.add(source.getSource());
            }
            if (expired && source.getState() == SourceState.SNAPSHOT) {
                oldImport = "The imported data ends on " + day(source.getCompleteUpTo()) + ", more than "
                        + policy.getImportStaleAfterDays()
                        + " days ago. Import a new export, with --as-of now if nothing has changed since.";
            } else if (expired) {
                stale.add("The source " + source.getSource() + " has reported nothing complete since "
                        + lastSign(source).truncatedTo(ChronoUnit.MINUTES) + ", more than "
                        + policy.getStaleAfterHours()
                        + " hours ago. Mend it, or retire it with DELETE /api/v1/sources.");
            }
            if (source.getCompleteUpTo().isAfter(Instant.EPOCH)) {
                vouched |= source.getSignal() == policy.getSignal();
                complete = complete == null || source.getCompleteUpTo().isBefore(complete)
                        ? source.getCompleteUpTo()
                        : complete;
            }
        }
        return new SourceCompleteness(vouched && complete != null ? day(complete) : null, loading, stale, oldImport);
    }

    /** Returns the same for a forecast that stands at an earlier day. */
    public SourceCompleteness upTo(LocalDate day) {
        return new SourceCompleteness(asOf != null && asOf.isAfter(day) ? day : asOf, loading, stale, oldImport);
    }

    /** Returns the moments after which a source is too old, unless it sends a newer heartbeat. */
    public static List<Instant> expiries(List<Heartbeat> sources, ReleasePolicy policy) {
        return counted(sources, policy).stream()
                .map(source -> expiry(source, policy))
                .toList();
    }

    private static List<Heartbeat> counted(List<Heartbeat> sources, ReleasePolicy policy) {
        boolean polled = sources.stream()
                .anyMatch(source -> source.getState() == SourceState.LIVE && source.getSignal() == policy.getSignal());
        return sources.stream()
                .filter(source -> source.getState() != SourceState.SNAPSHOT
                        || (!polled
                                && source.getSignal() == policy.getSignal()
                                && source.getCompleteUpTo().isAfter(Instant.EPOCH)))
                .toList();
    }

    private static Instant expiry(Heartbeat source, ReleasePolicy policy) {
        return lastSign(source)
                .plus(
                        source.getState() == SourceState.SNAPSHOT
                                ? Duration.ofDays(policy.getImportStaleAfterDays())
                                : Duration.ofHours(policy.getStaleAfterHours()));
    }

    private static Instant lastSign(Heartbeat source) {
        return source.getState() == SourceState.BACKFILLING ? source.getSentAt() : source.getCompleteUpTo();
    }

    private static LocalDate day(Instant moment) {
        return LocalDate.ofInstant(moment, ZoneOffset.UTC);
    }
}

package dev.shipcast.connectors.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shipcast.schemas.internal.Names;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the words of trackers mean, and short forms of a text for messages and identities. */
public final class Words {
    private static final Set<String> CLOSED = Set.of(
            "closed",
            "resolved",
            "done",
            "verified",
            "fixed",
            "complete",
            "completed",
            "released",
            "cancelled",
            "canceled",
            "rejected",
            "removed");
    private static final Set<String> NOTHING = Set.of("", "unresolved", "none", "null", "na", "unspecified");

    private Words() {}

    /** Returns the text, or null if it only says that there is nothing, as {@code Unresolved} and {@code ---} do. */
    public static @Nullable String meaningful(@Nullable String text) {
        return text == null || NOTHING.contains(Names.key(text)) ? null : text;
    }

    /** Returns whether a status is one of the usual names for the end of work. */
    public static boolean isClosedStatus(@Nullable String status) {
        return status != null && CLOSED.contains(Names.key(status));
    }

    /** Returns the start of a value in quotes, for a message. */
    public static String quote(String value) {
        return "'" + (value.length() > 60 ? value.substring(0, 60) + "..." : value).replaceAll("\\p{Cntrl}", " ") + "'";
    }

    /** Returns 16 hexadecimal digits of the text's SHA-256. */
    public static String digest(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}

package dev.shipcast.connectors.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares the names that trackers use, whose case, spaces and punctuation vary. */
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

    /** Returns a name's letters and digits, of any script, in lower case. Full-width and decomposed forms are folded. */
    public static String key(String text) {
        String name = isAscii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFKC);
        StringBuilder key = new StringBuilder(name.length());
        for (int at = 0; at < name.length(); at += Character.charCount(name.codePointAt(at))) {
            if (Character.isLetterOrDigit(name.codePointAt(at))) {
                key.appendCodePoint(Character.toLowerCase(name.codePointAt(at)));
            }
        }
        return key.toString();
    }

    private static boolean isAscii(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > 127) {
                return false;
            }
        }
        return true;
    }

    /** Returns text without white space at its ends, the non-breaking kinds and stray byte-order marks included. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Returns whether a character is white space of any kind. */
    public static boolean isSpace(char character) {
        return character <= ' ' || Character.isSpaceChar(character) || character == '\uFEFF' || character == '\u200B';
    }

    /** Returns the text, or null if it only says that there is nothing, as {@code Unresolved} and {@code ---} do. */
    public static @Nullable String meaningful(@Nullable String text) {
        return text == null || NOTHING.contains(key(text)) ? null : text;
    }

    /** Returns whether a status is one of the usual names for the end of work. */
    public static boolean isClosedStatus(@Nullable String status) {
        return status != null && CLOSED.contains(key(status));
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

package dev.shipcast.models.internal.releases;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a version's name says about it. {@code Release 1.8.2} is a patch of the line 1.8, {@code 2.0-rc1} a preview of
 * 2.0, and {@code Sprint 12} or {@code Kestrel} a line of its own.
 *
 * @param series the word before its number, such as {@code sprint}; empty for a plain version
 * @param numbers its dotted number; none if it has no digit
 * @param preview whether it is an alpha, a beta, a milestone or a candidate
 * @param rest what follows the number, with each further number padded so that text order is numeric order
 */
public record VersionName(String series, List<Long> numbers, boolean preview, String rest)
        implements Comparable<VersionName> {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,15}(?:\\.\\d{1,15}){0,9}");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,15}");
    private static final Pattern NO_SERIES = Pattern.compile("[^\\p{L}]+|\\b(?:v|ver|version|rel|release)(?!\\p{L})");
    private static final Pattern PREVIEW =
            Pattern.compile("alpha|beta|milestone|snapshot|preview|(?<![a-z])(?:(?:rc|cr|pre|ea)(?![a-z])|[abm]\\d)");

    /** The kinds of release. */
    public enum Kind {
        /** Neither of the others. */
        FEATURE,
        /** x.y.z with z above 0. */
        PATCH,
        /** An alpha, a beta, a milestone or a candidate. */
        PREVIEW
    }

    /** Reads a name. Any text is one. A spreadsheet may have made a comma of its dot. */
    public static VersionName of(String name) {
        String text = name.toLowerCase(Locale.ROOT).strip().replace(',', '.');
        Matcher number = NUMBER.matcher(text);
        if (!number.find()) {
            return new VersionName(text, List.of(), false, "");
        }
        String rest = text.substring(number.end());
        return new VersionName(
                NO_SERIES.matcher(text.substring(0, number.start())).replaceAll(""),
                Arrays.stream(number.group().split("\\.")).map(Long::valueOf).toList(),
                PREVIEW.matcher(rest).find(),
                DIGITS.matcher(rest)
                        .replaceAll(digits -> "0".repeat(15 - digits.group().length()) + digits.group()));
    }

    /** Returns whether it is x.y.z with z above 0. */
    public boolean isPatch() {
        for (int place = 2; place < numbers.size(); place++) {
            if (numbers.get(place) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns its kind. */
    public Kind kind() {
        return preview ? Kind.PREVIEW : isPatch() ? Kind.PATCH : Kind.FEATURE;
    }

    /** Returns whether both have the same x.y. */
    public boolean isSameLine(VersionName other) {
        return series.equals(other.series) && numbers.size() > 1 == other.numbers.size() > 1 && compareLine(other) == 0;
    }

    /** Returns whether its x.y is higher. Single numbers, which sprints use again each year, say nothing. */
    boolean isOfNewerLineThan(VersionName other) {
        return series.equals(other.series) && numbers.size() > 1 && other.numbers.size() > 1 && compareLine(other) > 0;
    }

    /** Returns whether it is numbered in the same series, and higher. */
    public boolean follows(VersionName other) {
        return series.equals(other.series) && !numbers.isEmpty() && !other.numbers.isEmpty() && compareTo(other) > 0;
    }

    /** Orders by series and number, with a preview before its release. {@code v1.2} and {@code 1.2.0} are level. */
    @Override
    public int compareTo(VersionName other) {
        int order = series.compareTo(other.series);
        for (int place = 0; order == 0 && place < Math.max(numbers.size(), other.numbers.size()); place++) {
            order = Long.compare(number(place), other.number(place));
        }
        order = order != 0 ? order : Boolean.compare(other.preview, preview);
        return order != 0 ? order : rest.compareTo(other.rest);
    }

    /** Returns a text that is the same for the names of one line. */
    String line() {
        return series + " " + number(0) + (numbers.size() > 1 ? "." + number(1) : "");
    }

    private int compareLine(VersionName other) {
        int order = Long.compare(number(0), other.number(0));
        return order != 0 ? order : Long.compare(number(1), other.number(1));
    }

    private long number(int place) {
        return place < numbers.size() ? numbers.get(place) : 0;
    }
}

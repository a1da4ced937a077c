package dev.shipcast.models.location;

import dev.shipcast.models.internal.Require;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What size says about a module before any failure: its defects ω = function points × defects per point, and its
 * intensity λ = speed × 4.2·10⁻⁷ × ω / object instructions.
 *
 * <p>The paper gives the figures for C++ at maturity level 3: 53 lines to a function point, 6 instructions to a line and
 * 1.63 defects to a point. Other languages and levels are scaled from those by Capers Jones's rules of thumb, so the result
 * is an order of magnitude.
 *
 * @param lines its executable lines
 * @param language its language; an unlisted one counts like C++
 * @param maturityLevel the level, 1 to 5, of the process that built it
 */
public record SizePrior(int lines, String language, int maturityLevel) {
    private static final Map<String, Integer> LINES_PER_POINT =
            Map.of("assembler", 320, "c", 128, "cobol", 107, "fortran", 107, "pascal", 91, "ada", 71);
    private static final List<Double> DELIVERED_PER_POINT = List.of(0.75, 0.44, 0.27, 0.14, 0.05);
    private static final double FAULT_EXPOSURE = 4.2e-7;
    private static final double INSTRUCTIONS_PER_POINT = 53 * 6;

    /** Refuses impossible values. */
    public SizePrior {
        Require.positive("lines", lines);
        Require.that(maturityLevel >= 1 && maturityLevel <= 5, "maturity-level", "1 to 5", maturityLevel);
    }

    /** Returns ω. */
    public double defects() {
        return points() * 1.63 * DELIVERED_PER_POINT.get(maturityLevel - 1) / DELIVERED_PER_POINT.get(2);
    }

    /** Returns λ in failures a second, on a processor of so many instructions a second. */
    public double intensity(double speed) {
        Require.positive("speed", speed);
        return speed * FAULT_EXPOSURE * defects() / (points() * INSTRUCTIONS_PER_POINT);
    }

    private double points() {
        return (double) lines / LINES_PER_POINT.getOrDefault(language.toLowerCase(Locale.ROOT), 53);
    }
}

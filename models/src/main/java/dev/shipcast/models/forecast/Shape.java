package dev.shipcast.models.forecast;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/**
 * One curve of the grid. Time is in observed lengths, so the history is [0, 1].
 *
 * @param family its family
 * @param scale its time scale, in observed lengths
 * @param form its shape parameter
 */
record Shape(Family family, double scale, double form) {
    /** Keeps logarithms finite where a curve has run out. */
    private static final double SMALLEST = 1e-200;

    private static final int SCALES = 22;

    /** Scales from 1/64 to 23 observed lengths, in steps of √2, for each family and shape parameter; last, the constant rate. */
    static final List<Shape> GRID = grid();

    /** Returns the place in the grid of the same curve with its scale some steps further, as far as there are any. */
    static int moved(int curve, int steps) {
        int first = curve - curve % SCALES;
        return GRID.get(curve).family() == Family.CONSTANT
                ? curve
                : Math.max(first, Math.min(first + SCALES - 1, curve + steps));
    }

    /** Student's t with 3 degrees of freedom on ln(scale): most projects are about halfway, but clear data overrules. */
    static double plausibility(double scale, double spread) {
        double z = StrictMath.log(scale) / spread;
        return StrictMath.pow(1 + z * z / 3, -2);
    }

    /** Returns a constant less the curve. */
    double tail(double time) {
        return family.tail(time / scale, form);
    }

    /** Returns the curve's increase between two times. */
    double increase(double from, double to) {
        return Math.max(tail(from) - tail(to), SMALLEST);
    }

    private static List<Shape> grid() {
        List<Shape> grid = new ArrayList<>();
        for (Family family : EnumSet.complementOf(EnumSet.of(Family.CONSTANT))) {
            for (double form : family.shapes) {
                for (int step = 0; step < SCALES; step++) {
                    grid.add(new Shape(family, StrictMath.pow(2, step / 2.0) / 64, form));
                }
            }
        }
        grid.add(new Shape(Family.CONSTANT, 1, 1));
        return List.copyOf(grid);
    }
}

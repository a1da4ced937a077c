package dev.shipcast.models.forecast;

import dev.shipcast.models.Counts;

/**
 * A history pooled into equal bins. All later work is on these, so its cost does not depend on the number of defects.
 * An interval that spans bins is shared between them evenly.
 */
final class Bins {
    static final int COUNT = 20;

    private Bins() {}

    static double[] of(Counts counts) {
        double[] bins = new double[COUNT];
        int interval = 0;
        double before = 0;
        for (int bin = 0; bin < COUNT; bin++) {
            double end = Math.min(counts.length(), counts.length() * (bin + 1) / COUNT);
            while (counts.end(interval) < end) {
                interval++;
            }
            double unseen = (counts.end(interval) - end) / (counts.end(interval) - counts.start(interval));
            double upToEnd = counts.cumulative(interval) - unseen * counts.count(interval);
            bins[bin] = Math.max(0, upToEnd - before);
            before = upToEnd;
        }
        return bins;
    }

    /** Returns each curve's share of the history in each bin, as [curve][bin]. */
    static double[][] shares() {
        double[][] shares = new double[Shape.GRID.size()][COUNT];
        for (int curve = 0; curve < shares.length; curve++) {
            Shape shape = Shape.GRID.get(curve);
            double whole = shape.increase(0, 1);
            for (int bin = 0; bin < COUNT; bin++) {
                shares[curve][bin] = shape.increase((double) bin / COUNT, (bin + 1.0) / COUNT) / whole;
            }
        }
        return shares;
    }
}

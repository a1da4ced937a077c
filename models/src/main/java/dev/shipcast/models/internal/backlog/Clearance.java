package dev.shipcast.models.internal.backlog;

import dev.shipcast.models.forecast.TimeRange;
import dev.shipcast.models.internal.StudentT;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * When at most a number of defects will be open, with new ones arriving meanwhile. It plays {@value #FUTURES} equally
 * likely futures, each with its own factor on the closing rates and a fixed seed, so the same backlog always gives
 * the same days.
 */
public final class Clearance {
    /** The number of futures. */
    public static final int FUTURES = 200;

    /** No day further ahead is given. */
    public static final int REACH = 730;

    /** A future that takes more defects than this counts as out of reach. */
    private static final int MOST_DEFECTS = 5_000;

    private static final double[] SCORES = StudentT.scores(FUTURES);

    private final OpenWork work;
    private final long open;
    private final long limit;
    private final double spread;
    private final Hazard ordinary;
    private final Hazard severe;

    /** Takes the defects, and the most that may be open. */
    public Clearance(OpenWork work, long limit, ClosingRates rates) {
        this.work = work;
        this.open = Cohort.total(work.open());
        this.limit = limit;
        this.spread = rates.spread();
        this.ordinary = new Hazard(rates.ordinary());
        this.severe = new Hazard(rates.severe());
    }

    /** Returns the days until the limit first holds in each future, in ascending order. */
    public double[] days() {
        return IntStream.range(0, FUTURES)
                .mapToDouble(future -> first(future, 0))
                .sorted()
                .toArray();
    }

    /** Returns the first moment of a future, from a given one on, at which the limit holds; infinity beyond reach. */
    public double first(int future, double from) {

        if (from == 0 && open <= limit) {
            return 0;
        } else if (from > REACH || open > MOST_DEFECTS) {
            return Double.POSITIVE_INFINITY;
        }
        SplittableRandom random = new SplittableRandom(future);
        double factor = FastMath.exp(spread * SCORES[future]);
        PriorityQueue<Double> closings = new PriorityQueue<>();
        // A future ends as soon as more than the limit are known to outlast it. In a stale backlog that is at once.
        long outlasting = 0;
        for (Cohort cohort : work.open()) {
            for (long defect = 0; defect < cohort.count(); defect++) {
                double closed = life(cohort.severe(), cohort.age(), factor, random);
                if (closed > REACH && ++outlasting > limit) {
                    return Double.POSITIVE_INFINITY;
                }
                closings.add(closed);
            }
        }
        double now = from;
        double arrived = exponential(random);
        for (long defects = open; now <= REACH && defects <= MOST_DEFECTS && outlasting <= limit; ) {
            double arrival = work.daysUntil(arrived);
            if (arrival <= now) {
                double closed = arrival + life(random.nextDouble() < work.severeShare(), 0, factor, random);
                outlasting += closed > REACH ? 1 : 0;
                closings.add(closed);
                arrived += exponential(random);
                defects++;
            } else if (closings.size() > limit) {
                now = Math.max(now, closings.remove());
            } else {
                return now;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the 5th, 50th and 95th percentiles of the futures' days, which must be in ascending order. */
    public static TimeRange range(double[] days) {
        return new TimeRange(days[days.length / 20], days[days.length / 2], days[days.length - 1 - days.length / 20]);
    }

    private double life(boolean isSevere, int age, double factor, SplittableRandom random) {
        return (isSevere ? severe : ordinary).daysUntil(age, exponential(random) / factor);
    }

    private static double exponential(SplittableRandom random) {
        return -FastMath.log(1 - random.nextDouble());
    }
}

package dev.shipcast.engine.internal.answers;

import dev.shipcast.engine.internal.estimate.Evidence;
import dev.shipcast.engine.internal.estimate.Figures;
import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.models.Counts;
import dev.shipcast.models.quality.GapFit;
import dev.shipcast.models.quality.GapLaw;
import dev.shipcast.models.quality.TargetWindow;
import dev.shipcast.schemas.CountRange;
import dev.shipcast.schemas.QualityWindow;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What are the best and worst dates for the target? It fits the gap laws to the latest defects.
 *
 * <p>The tally knows only a defect's day. Defects are placed within their interval at seeded random, which is where a
 * Poisson process would put them; evenly spaced ones would feign regularity.
 */
final class QualityAnswer {
    private static final int GAPS = 40;
    private static final int FEWEST_GAPS = 5;

    private QualityAnswer() {}

    static Answer<QualityWindow> of(Evidence evidence, @Nullable Outlooks outlooks) {
        if (outlooks == null || !outlooks.converging()) {
            return Answer.missing(Answer.NOT_CONVERGING);
        }
        Projection projection = outlooks.projection();
        Counts counts = projection.timeline().counts();
        double[] times = latestTimes(counts);
        if (times.length <= FEWEST_GAPS) {
            return Answer.missing("This needs at least six defects.");
        }
        double[] gaps = IntStream.range(1, times.length)
                .mapToDouble(index -> Math.max(times[index] - times[index - 1], 1e-9 * counts.length()))
                .toArray();
        CountRange left = outlooks.remaining();
        int errors = (int) left.getMedian();
        GapLaw law = GapFit.best(gaps, counts.length() - times[times.length - 1], errors);
        TargetWindow window = TargetWindow.of(
                law, (int) left.getLow(), errors, (int) left.getHigh(), Math.min(evidence.target(), 1_000_000));
        if (window.latest() > 100 * counts.length()) {
            return Answer.missing("The worst case lies beyond what this history can forecast.");
        }
        QualityWindow answer = new QualityWindow(
                law.name(),
                projection.after(window.earliest()),
                projection.after(window.time().mean()),
                projection.after(window.latest()),
                null,
                null);
        LocalDate today = projection.timeline().end();
        if (today != null && evidence.policy().getDeadline() != null) {
            double days = (double)
                    Math.max(0, ChronoUnit.DAYS.between(today, evidence.policy().getDeadline()));
            dev.shipcast.models.Moments onDeadline = law.leftAfter(errors, days);
            answer.setLeftOnDeadline(Figures.rounded(onDeadline.mean()));
            answer.setLeftOnDeadlineSpread(Figures.rounded(Math.sqrt(onDeadline.variance())));
        }
        return Answer.of(answer);
    }

    private static double[] latestTimes(Counts counts) {
        Deque<Double> times = new ArrayDeque<>();
        for (int interval = counts.size() - 1; interval >= 0 && times.size() <= GAPS; interval--) {
            SplittableRandom random = new SplittableRandom(interval);
            double share = 1;
            // The largest of k uniform values is U^(1/k), so a crowded day costs no more than its last few defects.
            for (int left = counts.count(interval); left > 0 && times.size() <= GAPS; left--) {
                share *= StrictMath.pow(random.nextDouble(), 1.0 / left);
                times.push(Math.min(
                        counts.end(interval),
                        counts.start(interval) + share * (counts.end(interval) - counts.start(interval))));
            }
        }
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }
}

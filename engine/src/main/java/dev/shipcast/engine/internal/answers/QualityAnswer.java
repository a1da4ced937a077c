package dev.shipcast.engine.internal.answers;

import dev.shipcast.engine.internal.estimate.Evidence;
import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.engine.internal.result.Answer;
import dev.shipcast.engine.internal.result.CountBounds;
import dev.shipcast.engine.internal.result.QualityResult;
import dev.shipcast.engine.internal.result.Rounding;
import dev.shipcast.models.Counts;
import dev.shipcast.models.Moments;
import dev.shipcast.models.quality.GapFit;
import dev.shipcast.models.quality.GapLaw;
import dev.shipcast.models.quality.TargetWindow;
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

    static Answer<QualityResult> of(Evidence evidence, @Nullable FittedForecast fitted) {
        if (fitted == null || !fitted.converging()) {
            return Answer.missing(FittedForecast.NOT_CONVERGING);
        }
        Projection projection = fitted.projection();
        Counts counts = projection.timeline().counts();
        double[] times = latestTimes(counts);
        if (times.length <= FEWEST_GAPS) {
            return Answer.missing("This needs at least six defects.");
        }
        double[] gaps = IntStream.range(1, times.length)
                .mapToDouble(index -> Math.max(times[index] - times[index - 1], 1e-9 * counts.length()))
                .toArray();
        CountBounds left = fitted.prediction().remaining();
        int errors = (int) left.median();
        GapLaw law = GapFit.best(gaps, counts.length() - times[times.length - 1], errors);
        TargetWindow window = TargetWindow.of(
                law, (int) left.low(), errors, (int) left.high(), Math.min(evidence.target(), 1_000_000));
        if (window.latest() > 100 * counts.length()) {
            return Answer.missing("The worst case lies beyond what this history can forecast.");
        }
        return Answer.of(new QualityResult(
                law.name(),
                projection.after(window.earliest()),
                projection.after(window.time().mean()),
                projection.after(window.latest()),
                onDeadline(
                        law,
                        errors,
                        projection.timeline().end(),
                        evidence.policy().getDeadline())));
    }

    private static QualityResult.@Nullable OnDeadline onDeadline(
            GapLaw law, int errors, @Nullable LocalDate today, @Nullable LocalDate deadline) {
        if (today == null || deadline == null) {
            return null;
        }
        Moments left = law.leftAfter(errors, (double) Math.max(0, ChronoUnit.DAYS.between(today, deadline)));
        return new QualityResult.OnDeadline(
                Rounding.rounded(left.mean()), Rounding.rounded(Math.sqrt(left.variance())));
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

package dev.shipcast.models.growth;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.shipcast.models.Counts;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Σ nᵢ·ln Δmᵢ − m(T) for counts, and Σ ln m′(tᵢ) − m(T) for exact times. Both are highest at m(T) = n, which fixes the
 * amplitude. Intervals without failures cost nothing.
 */
final class PoissonLikelihood implements Likelihood {
    private final GrowthModel model;
    private final Failures failures;
    private final int[] occupied;

    PoissonLikelihood(GrowthModel model, Failures failures) {
        this.model = model;
        this.failures = failures;
        this.occupied = IntStream.range(0, failures.counts().size())
                .filter(interval -> failures.counts().count(interval) > 0)
                .toArray();
    }

    @Override
    public int dimension() {
        return Set.of(GrowthModel.GOEL_OKUMOTO, GrowthModel.DELAYED_S, GrowthModel.MUSA_OKUMOTO)
                        .contains(model)
                ? 1
                : 2;
    }

    @Override
    public double at(double[] point) {
        MeanValue curve = MeanValue.of(model, point);
        Counts counts = failures.counts();
        double atEnd = curve.hazard().applyAsDouble(1);
        // Beyond these the hazard is a difference of nearly equal numbers, or has underflowed.
        if (!(atEnd > 1e-250) || (model == GrowthModel.GAMMA && point[1] > 7) || (dimension() == 2 && point[1] < -9)) {
            return Double.NaN;
        }
        double sum = counts.total() * (log((double) counts.total()) - 1 - logIncrease(0, atEnd));
        int previous = -2;
        double reached = 0;
        for (int interval : occupied) {
            double end = counts.end(interval) / counts.length();
            if (failures.exact()) {
                sum += counts.count(interval) * curve.logRate().applyAsDouble(end);
            } else {
                double before = interval == previous + 1
                        ? reached
                        : curve.hazard().applyAsDouble(counts.start(interval) / counts.length());
                reached = curve.hazard().applyAsDouble(end);
                previous = interval;
                sum += counts.count(interval) * logIncrease(before, reached);
            }
        }
        return sum;
    }

    @Override
    public Map<String, Double> parameters(double[] point, double levelFactor) {
        MeanValue curve = MeanValue.of(model, point);
        return curve.parameters()
                .apply(levelFactor * exp(logAmplitude(curve)), failures.counts().length());
    }

    @Override
    public double expected(double[] point, double from, double to) {
        MeanValue curve = MeanValue.of(model, point);
        double before = curve.hazard().applyAsDouble(from);
        double after = curve.hazard().applyAsDouble(to);
        return after > before ? exp(logAmplitude(curve) + logIncrease(before, after)) : 0;
    }

    @Override
    public double intensity(double[] point) {
        MeanValue curve = MeanValue.of(model, point);
        return exp(logAmplitude(curve) + curve.logRate().applyAsDouble(1));
    }

    @Override
    public double hazardAhead(double[] point, double time) {
        return expected(point, 1, 1 + time);
    }

    private double logAmplitude(MeanValue curve) {
        return log((double) failures.counts().total())
                - logIncrease(0, curve.hazard().applyAsDouble(1));
    }

    private double logIncrease(double hazardBefore, double hazardAfter) {
        return model == GrowthModel.MUSA_OKUMOTO
                ? log(hazardAfter - hazardBefore)
                : -hazardBefore + log(-expm1(hazardBefore - hazardAfter));
    }
}

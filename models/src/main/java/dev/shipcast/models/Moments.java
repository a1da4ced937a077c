package dev.shipcast.models;

import java.util.List;

/**
 * The mean and variance of a quantity, in its unit and that unit's square.
 *
 * @param mean the mean
 * @param variance the variance
 */
public record Moments(double mean, double variance) {
    /** Returns the moments of an equal mixture: the mean of the variances plus the variance of the means. */
    public static Moments mixture(List<Moments> parts) {
        double mean = parts.stream().mapToDouble(Moments::mean).average().orElseThrow();
        return new Moments(
                mean,
                parts.stream()
                        .mapToDouble(part -> part.variance + (part.mean - mean) * (part.mean - mean))
                        .average()
                        .orElseThrow());
    }
}

package dev.shipcast.models.forecast;

/**
 * One account of a history: a curve, and what is known of its present level.
 *
 * @param curve its place in {@link Shape#GRID}
 * @param logWeight the logarithm of its prior times its score, up to a constant
 * @param count the shape a of the level's gamma distribution
 * @param exposure the rate b of that distribution; a level of 1 is one piece of evidence over the whole history
 */
record Hypothesis(int curve, double logWeight, double count, double exposure) {}

package dev.shipcast.models.growth;

import java.util.Map;

/**
 * A model's likelihood over a search space, with its overall level profiled out where that has a closed form. Time is in
 * observed lengths.
 */
interface Likelihood {
    /** The search stays within ± this in every coordinate. */
    double EDGE = 12;

    int dimension();

    /** Returns the log likelihood without {@link Failures#logLikelihoodOffset}; NaN or −∞ where it cannot be computed. */
    double at(double[] point);

    /** Returns the parameters in the data's unit, with the profiled level multiplied by a factor. */
    Map<String, Double> parameters(double[] point, double levelFactor);

    /** Returns the expected failures between two times, seen from time 0. */
    double expected(double[] point, double from, double to);

    /** Returns the failure rate at the end of the history. */
    double intensity(double[] point);

    /** Returns −ln of the probability of no failure in a time after the end of the history. */
    default double hazardAhead(double[] point, double time) {
        return intensity(point) * time;
    }

    static Likelihood of(GrowthModel model, Failures failures) {
        return switch (model) {
            case JELINSKI_MORANDA -> new JelinskiMoranda(failures);
            case GEOMETRIC -> new Geometric(failures);
            default -> new PoissonLikelihood(model, failures);
        };
    }
}

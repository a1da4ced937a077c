package dev.shipcast.models.forecast;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.util.FastMath;

/**
 * The family with the most weight, and its parameters.
 *
 * @param weights the weight of each family by name
 * @param name the family's name
 * @param parameters its curve at its heaviest shape parameter and the posterior mean of ln(scale), through the total found
 */
record Leader(Map<String, Double> weights, String name, Map<String, Double> parameters) {
    static Leader of(Posterior posterior, long found, double length) {
        double[] byCurve = posterior.byCurve();
        Map<Family, Double> families = new EnumMap<>(Family.class);
        for (int curve = 0; curve < byCurve.length; curve++) {
            families.merge(Shape.GRID.get(curve).family(), byCurve[curve], Double::sum);
        }
        Family family = Collections.max(families.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        Shape best = new Shape(family, 1, family.shapes[0]);
        double heaviest = 0;
        for (double form : family.shapes) {
            double weight = 0;
            double logScale = 0;
            for (int curve = 0; curve < byCurve.length; curve++) {
                Shape shape = Shape.GRID.get(curve);
                if (shape.family() == family && shape.form() == form) {
                    weight += byCurve[curve];
                    logScale += byCurve[curve] * FastMath.log(shape.scale());
                }
            }
            if (weight > heaviest) {
                heaviest = weight;
                best = new Shape(family, FastMath.exp(logScale / weight), form);
            }
        }
        Map<String, Double> weights = new TreeMap<>();
        families.forEach((each, weight) -> weights.put(each.label, weight));
        Map<String, Double> parameters = family.parameters(
                Math.max((double) found, LevelFilter.PRIOR_COUNT) / best.increase(0, 1),
                best.scale() * length,
                best.form());
        return new Leader(Collections.unmodifiableMap(weights), family.label, Collections.unmodifiableMap(parameters));
    }
}

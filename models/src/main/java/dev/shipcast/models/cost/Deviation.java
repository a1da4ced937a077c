package dev.shipcast.models.cost;

import dev.shipcast.models.internal.Require;

/**
 * How far actual testing lies from the optimum, as shares of the optimum.
 *
 * @param time α = (actual time − T*)/T*; negative while testing should go on
 * @param cost β = (actual cost − C*)/C*
 */
public record Deviation(double time, double cost) {
    /** Returns the deviation from an optimum whose time and cost are positive. */
    public static Deviation of(double actualTime, double optimalTime, double actualCost, double optimalCost) {
        Require.nonNegative("the actual time", actualTime);
        Require.nonNegative("the actual cost", actualCost);
        Require.positive("the optimal time", optimalTime);
        Require.positive("the optimal cost", optimalCost);
        return new Deviation(actualTime / optimalTime - 1, actualCost / optimalCost - 1);
    }

    /** Returns the limiting factor δ = α + β. */
    public double limitingFactor() {
        return time + cost;
    }

    /** Returns δ = p·β + (1 − p)·α, for the weight p of cost against time. */
    public double limitingFactor(double costWeight) {
        Require.probability("cost-weight", costWeight);
        return costWeight * cost + (1 - costWeight) * time;
    }

    /** Returns whether testing has run past its optimum by more than the stringency allows. */
    public boolean exceeds(double stringency, double costWeight) {
        Require.nonNegative("stringency", stringency);
        return time > 0 && limitingFactor(costWeight) > stringency;
    }
}

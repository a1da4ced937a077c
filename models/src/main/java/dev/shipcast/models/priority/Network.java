package dev.shipcast.models.priority;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.util.FastMath;

/** Three layers of sigmoid units with one output, trained by back-propagation on ½Σ(y − d)². Its start is seeded. */
final class Network {
    private static final int HIDDEN = 4;
    private static final double LEARNING_RATE = 0.5;

    private final double[][] first;
    private final double[] second = new double[HIDDEN + 1];
    private final double[] hidden = new double[HIDDEN];

    Network(int inputs) {
        Random random = new Random(1);
        first = new double[HIDDEN][inputs + 1];
        for (double[] weights : first) {
            Arrays.setAll(weights, input -> random.nextDouble() - 0.5);
        }
        Arrays.setAll(second, unit -> random.nextDouble() - 0.5);
    }

    double output(double[] inputs) {
        for (int unit = 0; unit < HIDDEN; unit++) {
            hidden[unit] = fire(first[unit], inputs);
        }
        return fire(second, hidden);
    }

    /** Takes one step down the gradient for one example. */
    void learn(double[] inputs, double wanted) {
        double output = output(inputs);
        double error = (output - wanted) * output * (1 - output);
        for (int unit = 0; unit < HIDDEN; unit++) {
            adjust(first[unit], inputs, error * second[unit] * hidden[unit] * (1 - hidden[unit]));
        }
        adjust(second, hidden, error);
    }

    /** The last weight is the bias. */
    private static double fire(double[] weights, double[] inputs) {
        double sum = weights[inputs.length];
        for (int input = 0; input < inputs.length; input++) {
            sum += weights[input] * inputs[input];
        }
        return 1 / (1 + FastMath.exp(-sum));
    }

    private static void adjust(double[] weights, double[] inputs, double error) {
        for (int input = 0; input <= inputs.length; input++) {
            weights[input] -= LEARNING_RATE * error * (input < inputs.length ? inputs[input] : 1);
        }
    }
}

package dev.shipcast.models.quality;

import dev.shipcast.models.Moments;
import dev.shipcast.models.internal.Require;
import org.apache.commons.math3.util.FastMath;

/** The distribution of the time between two errors. Rates are per unit of time. */
public sealed interface GapLaw {
    /** Returns the moments of the gap that starts with so many errors left. */
    Moments gap(int left);

    /** Returns the moments of the errors left after a time. */
    Moments leftAfter(int errors, double time);

    /** Returns its name, such as {@code erlang}. */
    String name();

    /** Gaps with the density λe^(−λx). */
    record Exponential(double rate) implements GapLaw {
        /** Refuses a rate that is not positive. */
        public Exponential {
            Require.positive("the exponential rate", rate);
        }

        @Override
        public Moments gap(int left) {
            return new Moments(1 / rate, 1 / (rate * rate));
        }

        @Override
        public Moments leftAfter(int errors, double time) {
            return Renewals.ofPoissonStages(errors, rate * time, 1);
        }

        @Override
        public String name() {
            return "exponential";
        }
    }

    /** Gaps of two exponential stages, with the density 4λ²x·e^(−2λx): steadier than chance. */
    record Erlang(double rate) implements GapLaw {
        /** Refuses a rate that is not positive. */
        public Erlang {
            Require.positive("the erlang rate", rate);
        }

        @Override
        public Moments gap(int left) {
            return new Moments(1 / rate, 0.5 / (rate * rate));
        }

        @Override
        public Moments leftAfter(int errors, double time) {
            return Renewals.ofPoissonStages(errors, 2 * rate * time, 2);
        }

        @Override
        public String name() {
            return "erlang";
        }
    }

    /** Gaps with the first rate in a share α of the cases, and else with the second: bursts. */
    record Hyperexponential(double share, double firstRate, double secondRate) implements GapLaw {
        /** Refuses impossible parameters. */
        public Hyperexponential {
            Require.probability("the hyperexponential share", share);
            Require.positive("the first hyperexponential rate", firstRate);
            Require.positive("the second hyperexponential rate", secondRate);
        }

        @Override
        public Moments gap(int left) {
            double mean = share / firstRate + (1 - share) / secondRate;
            return new Moments(
                    mean,
                    2 * share / (firstRate * firstRate) + 2 * (1 - share) / (secondRate * secondRate) - mean * mean);
        }

        @Override
        public Moments leftAfter(int errors, double time) {
            return Renewals.byInversion(
                    errors,
                    time,
                    s -> s.add(firstRate)
                            .reciprocal()
                            .multiply(share * firstRate)
                            .add(s.add(secondRate).reciprocal().multiply((1 - share) * secondRate)));
        }

        @Override
        public String name() {
            return "hyperexponential";
        }
    }

    /** Gaps of exactly 1/λ. */
    record Deterministic(double rate) implements GapLaw {
        /** Refuses a rate that is not positive. */
        public Deterministic {
            Require.positive("the deterministic rate", rate);
        }

        @Override
        public Moments gap(int left) {
            return new Moments(1 / rate, 0);
        }

        @Override
        public Moments leftAfter(int errors, double time) {
            return new Moments(Math.max(0, errors - Math.floor(rate * time + 1e-9)), 0);
        }

        @Override
        public String name() {
            return "deterministic";
        }
    }

    /** Exponential gaps whose rate is φ times the errors left. */
    record JelinskiMoranda(double phi) implements GapLaw {
        /** Refuses a rate that is not positive. */
        public JelinskiMoranda {
            Require.positive("the jelinski-moranda rate", phi);
        }

        @Override
        public Moments gap(int left) {
            return new Exponential(phi * left).gap(left);
        }

        @Override
        public Moments leftAfter(int errors, double time) {
            double unfound = FastMath.exp(-phi * time);
            return new Moments(errors * unfound, errors * unfound * (1 - unfound));
        }

        @Override
        public String name() {
            return "jelinski-moranda";
        }
    }
}

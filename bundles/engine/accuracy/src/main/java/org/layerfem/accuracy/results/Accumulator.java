package org.layerfem.accuracy.results;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.layerfem.api.Result;
import org.layerfem.numerics.Quadrature;

/** The extreme, the total or the first positive value of a function of time, which is shown to it piece by piece. */
abstract sealed class Accumulator {
    /** A piece is looked at in so many parts. */
    private static final int PARTS = 8;

    private static final int SEARCH_STEPS = 48;

    /** The result so far. */
    double value;

    /** The time at which that was decided, unless it is a total. */
    double moment = Double.NaN;

    static Accumulator of(Result.Kind kind) {
        return switch (kind) {
            case MAX, TIME_OF_MAX -> new Extreme(1);
            case MIN, TIME_OF_MIN -> new Extreme(-1);
            case TOTAL -> new Total();
            default -> new Crossing();
        };
    }

    /** Takes a value at one time. */
    abstract void take(double time, double candidate);

    /** Takes a piece, on which the function is made of some smooth inputs. */
    abstract void take(DoubleUnaryOperator function, List<StepPolynomial> inputs, double from, double to);

    /** Whether more pieces can change it. */
    boolean isOpen() {
        return true;
    }

    private static double part(double from, double to, int k) {
        return k >= PARTS ? to : from + (to - from) * Math.max(0, k) / PARTS;
    }

    /** Where a function is greatest, by golden sections around the best of some points. */
    private static double top(DoubleUnaryOperator function, double from, double to, double toBeat) {
        int best = 0;
        double greatest = Double.NEGATIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k <= PARTS; k++) {
            double value = function.applyAsDouble(part(from, to, k));
            best = value > greatest ? k : best;
            greatest = value > greatest ? value : greatest;
            least = value < least ? value : least;
        }
        double inwards = (best == 0 ? 1e-7 : -1e-7) * (to - from);
        if (2 * greatest - least < toBeat
                || (best % PARTS == 0 && !(function.applyAsDouble(part(from, to, best) + inwards) > greatest))) {
            return part(from, to, best);
        }
        double low = part(from, to, best - 1);
        double high = part(from, to, best + 1);
        double middle = part(from, to, best);
        for (int count = 0; count < SEARCH_STEPS; count++) {
            double other = middle + 0.381966 * (high - middle > middle - low ? high - middle : low - middle);
            double value = function.applyAsDouble(other);
            boolean isBetter = value > greatest;
            double end = isBetter ? middle : other;
            middle = isBetter ? other : middle;
            greatest = isBetter ? value : greatest;
            low = end < middle ? end : low;
            high = end > middle ? end : high;
        }
        return middle;
    }

    /** A formula may have no value while u is still 0, so NaN is passed over. */
    static final class Extreme extends Accumulator {
        final int sign;

        Extreme(int sign) {
            this.sign = sign;
            value = Double.NaN;
        }

        @Override
        void take(double time, double candidate) {
            if (!Double.isNaN(candidate) && !(sign * candidate <= sign * value)) {
                value = candidate;
                moment = time;
            }
        }

        @Override
        void take(DoubleUnaryOperator function, List<StepPolynomial> inputs, double from, double to) {
            double time = top(t -> sign * function.applyAsDouble(t), from, to, sign * value);
            take(time, function.applyAsDouble(time));
        }
    }

    static final class Crossing extends Accumulator {
        @Override
        void take(double time, double candidate) {
            moment = isOpen() && candidate > 0 ? time : moment;
        }

        /** A test that holds only for a moment does so near an extreme of one of its inputs. */
        @Override
        void take(DoubleUnaryOperator function, List<StepPolynomial> inputs, double from, double to) {
            DoubleStream extremes = inputs.stream()
                    .flatMapToDouble(input ->
                            DoubleStream.of(1, -1).map(sign -> top(t -> sign * input.at(t), from, to, Double.NaN)));
            double before = from;
            for (double time : DoubleStream.concat(
                            IntStream.rangeClosed(0, PARTS).mapToDouble(k -> part(from, to, k)), extremes)
                    .sorted()
                    .toArray()) {
                if (function.applyAsDouble(time) > 0) {
                    moment = time;
                    for (int count = 0; count < SEARCH_STEPS; count++) {
                        double middle = (before + moment) / 2;
                        if (function.applyAsDouble(middle) > 0) {
                            moment = middle;
                        } else {
                            before = middle;
                        }
                    }
                    return;
                }
                before = time;
            }
        }

        @Override
        boolean isOpen() {
            return Double.isNaN(moment);
        }
    }

    static final class Total extends Accumulator {
        /** Its ends show a jump, as a test of the solution makes. */
        private static final Quadrature RULE = Quadrature.lobatto(6);

        private static final double AGREEMENT = 1e-12;

        /** A function that is only rounding would be halved for ever. */
        private static final int MOST_HALVINGS = 200;

        private int halvings;

        @Override
        void take(double time, double candidate) {}

        @Override
        void take(DoubleUnaryOperator function, List<StepPolynomial> inputs, double from, double to) {
            halvings = 0;
            double size = sum(t -> Math.abs(function.applyAsDouble(t)), from, to);
            value += refined(
                    function, from, to, sum(function, from, to), AGREEMENT * Math.max(size, 1e-3 * Math.abs(value)));
        }

        private double refined(DoubleUnaryOperator function, double from, double to, double whole, double tolerance) {
            double middle = (from + to) / 2;
            double first = sum(function, from, middle);
            double second = sum(function, middle, to);
            return Math.abs(first + second - whole) > tolerance && halvings++ < MOST_HALVINGS
                    ? refined(function, from, middle, first, tolerance)
                            + refined(function, middle, to, second, tolerance)
                    : first + second;
        }

        private static double sum(DoubleUnaryOperator function, double from, double to) {
            double sum = 0;
            for (int k = 0; k < RULE.size(); k++) {
                sum += RULE.weight(k)
                        * function.applyAsDouble(
                                k == RULE.size() - 1 ? to : from + (to - from) * (RULE.point(k) + 1) / 2);
            }
            return sum * (to - from) / 2;
        }
    }
}

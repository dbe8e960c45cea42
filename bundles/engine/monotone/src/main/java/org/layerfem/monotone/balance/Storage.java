package org.layerfem.monotone.balance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.monotone.lattice.Lumping;

/** What each node holds: the problem's storage, or the integral of its capacity over u. */
public abstract sealed class Storage {
    static final String KEY = "problem.storage";

    /** The gain of each node as a function of the new u. */
    public interface Gain {
        /** Adds the gains and their derivatives. */
        void add(double[] u, double[] values, double[] slopes);
    }

    final Equation equation;
    final Lumping points;

    private Storage(Equation equation, Lumping points) {
        this.equation = equation;
        this.points = points;
    }

    /** A steady problem has the capacity 1. */
    public static Storage of(Equation equation, Lumping points) {
        return equation.problem
                .storage()
                .<Storage>map(storage -> new Given(equation, points, storage))
                .orElseGet(() -> new OfCapacity(equation, points));
    }

    /** The gain from a state at one time to any at another. */
    public abstract Gain from(double[] before, double start, double end);

    /** The density that each point gains from one value of u to another. */
    abstract double[] between(double time, double[] from, double[] to);

    /** What each node would hold more if u had the given values at the points, and not that of the node. */
    double[] surplus(double time, double[] u, double[] atPoints) {
        double[] surplus = new double[u.length];
        points.addTo(surplus, 1, between(time, points.gather(u, 0), atPoints));
        return surplus;
    }

    private static final class OfCapacity extends Storage {
        private final Mean capacity;

        OfCapacity(Equation equation, Lumping points) {
            super(equation, points);
            capacity = new Mean(equation, equation.problem.capacity(), points);
        }

        @Override
        public Gain from(double[] before, double start, double end) {
            double middle = (start + end) / 2;
            double[] from = points.gather(before, 0);
            return (u, values, slopes) -> {
                double[] change = points.gather(u, 0);
                Mean.Values m = capacity.between(middle, from, change);
                for (int k = 0; k < change.length; k++) {
                    change[k] = m.means()[k] * (change[k] - from[k]);
                }
                points.addTo(values, 1, change);
                points.addTo(slopes, 1, m.second());
            };
        }

        @Override
        double[] between(double time, double[] from, double[] to) {
            double[] means = capacity.between(time, from, to).means();
            return IntStream.range(0, from.length)
                    .mapToDouble(k -> means[k] * (to[k] - from[k]))
                    .toArray();
        }
    }

    private static final class Given extends Storage {
        private final NodalTerm storage;

        Given(Equation equation, Lumping points, ScalarFunction function) {
            super(equation, points);
            storage = new NodalTerm(equation, KEY, points, 1, false, new Datum(equation, function, points.grid));
        }

        @Override
        public Gain from(double[] before, double start, double end) {
            double[] held = new double[before.length];
            storage.add(start, before, held, new double[before.length]);
            return (u, values, slopes) -> {
                double[] holds = new double[u.length];
                storage.add(end, u, holds, slopes);
                for (int k = 0; k < u.length; k++) {
                    values[k] += holds[k] - held[k];
                }
            };
        }

        @Override
        double[] between(double time, double[] from, double[] to) {
            double[] first = storage.ramped(time, from)[0];
            double[] second = storage.ramped(time, to)[0];
            return IntStream.range(0, from.length)
                    .mapToDouble(k -> second[k] - first[k])
                    .toArray();
        }

        /** The data count as they are given, and a node as its ramp has it. */
        @Override
        double[] surplus(double time, double[] u, double[] atPoints) {
            double[] surplus = new double[u.length];
            storage.add(time, u, surplus, new double[u.length]);
            double[] given = new double[u.length];
            points.addTo(given, 1, storage.exact(time, atPoints));
            // No change of u could make up for the rounding of the two sums.
            Arrays.setAll(
                    surplus, k -> Math.abs(given[k] - surplus[k]) > 8 * Math.ulp(given[k]) ? given[k] - surplus[k] : 0);
            return surplus;
        }
    }
}

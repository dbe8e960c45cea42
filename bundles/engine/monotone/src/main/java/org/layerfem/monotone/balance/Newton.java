package org.layerfem.monotone.balance;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.layerfem.api.model.Direction;
import org.layerfem.monotone.lattice.Lines;
import org.layerfem.sampling.Grid;

/**
 * Newton's method for the balances of one implicit step, or of a steady state. A node whose own terms turn out far
 * steeper than their derivative said is pulled back to where they become so. That lands it on the ramp of a jump, which
 * plain steps would cross to and fro for ever. For one thread.
 */
public final class Newton {
    private static final int MOST_ITERATIONS = 40;
    private static final int MOST_PULLS = 48;

    /** Relative to what they are computed from, smaller changes are rounding. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    private static final double NOISE = 1e-11;

    /** A linear solve within an iteration gains this factor at most. */
    private static final double INEXACT = 1e-5;

    /** A small flux counts against this share of all transport. */
    private static final double FLUX_FLOOR = 1e-3;

    /** The rate of storage is factor · (gain − known). In a steady state the factor is 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Rate(double factor, Storage.Gain gain, double[] known) {
        /** That of a steady state. */
        public static Rate none(int size) {
            return new Rate(0, (u, values, slopes) -> {}, new double[size]);
        }
    }

    /** A state with the terms of each node by itself, and their derivatives. */
    public static final class Iterate {
        public final double[] u;
        public final double[] gains;
        public final double[] capacities;
        private final double[] values;
        private final double[] slopes;
        private final double factor;

        private Iterate(Volumes volumes, double time, Rate rate, double[] u) {
            this.u = u;
            gains = new double[u.length];
            capacities = new double[u.length];
            values = new double[u.length];
            slopes = new double[u.length];

            rate.gain.add(u, gains, capacities);
            for (int k = 0; k < u.length; k++) {
                values[k] = rate.factor * (gains[k] - rate.known[k]);
                slopes[k] = rate.factor * capacities[k];
            }
            volumes.addNodal(time, u, values, slopes);
            factor = rate.factor;
        }

        /** Whether the sources of some node feed on its u, so that small errors may grow. */
        public boolean mayAmplify() {
            return IntStream.range(0, u.length).anyMatch(k -> slopes[k] < factor * capacities[k]);
        }
    }

    public final Volumes volumes;
    private final Equation equation;
    private final LinkMatrix matrix;
    private final int size;

    /** By node, and summed over periodic copies for the unknowns. */
    private final double[] residual;

    private final double[] load;
    private final double[] conductances;
    private double leftOver;
    private String obstacle = "";

    /** Prepares for any number of solves. */
    public Newton(Volumes volumes) {
        this.volumes = volumes;
        equation = volumes.equation;

        matrix = new LinkMatrix(volumes);
        size = volumes.lattice.size();
        residual = new double[size];
        load = new double[size];
        conductances = new double[size];
    }

    /**
     * Solves.
     *
     * @param share the error that may be left, as a share of the scale or of the range of u, whichever is greater
     * @param mustBeStable whether to give up where a disturbance would grow
     */
    public Optional<Iterate> solve(
            double time, Rate rate, double[] guess, double share, double scale, boolean mustBeStable) {

        double[] start = guess.clone();
        volumes.impose(time, start);
        equation.reach(Grid.largest(start));
        Iterate now = new Iterate(volumes, time, rate, start);
        double before = Double.POSITIVE_INFINITY;
        Range allowed = allowed(Range.of(start, volumes.measures), scale);
        for (int iteration = 0; iteration <= MOST_ITERATIONS; iteration++) {
            if (!balance(time, now)) {
                obstacle = volumes.undefined(time, now.u).orElse("the data") + " has no finite value";
                return Optional.empty();
            }
            Range range = Range.of(now.u, volumes.measures);
            double tolerance = Math.max(share * Math.max(scale, range.width()), ROUNDING * range.size());
            if (iteration > 0) {
                leftOver = Math.max(Grid.largest(matrix.precondition(load)), greatestImbalance(now));
                if (leftOver <= tolerance || (leftOver > before / 2 && leftOver <= NOISE * range.size())) {
                    return Optional.of(now);
                }
                before = leftOver;
            }
            if (!matrix.factorise(now.slopes) && mustBeStable) {
                obstacle = "a disturbance grows faster than the step can follow";
                return Optional.empty();
            }
            double[] correction = matrix.solve(load, tolerance / 8, equation.problem.isLinear() ? ROUNDING : INEXACT);
            volumes.copyMasters(correction);
            now = equation.problem.isLinear()
                    ? new Iterate(volumes, time, rate, moved(now.u, correction, allowed))
                    : pulledBack(time, rate, now, moved(now.u, correction, allowed), tolerance);
        }
        obstacle = "Newton's method does not converge";
        return Optional.empty();
    }

    /** Evaluates the links, and says whether all balances are finite. */
    private boolean balance(double time, Iterate now) {

        System.arraycopy(now.values, 0, residual, 0, size);
        Arrays.fill(load, 0);
        Arrays.fill(conductances, 0);
        for (Links links : volumes.links) {
            links.evaluate(time, now.u);
            for (int k = 0; k < size; k++) {
                residual[k] += links.outflow[k];
                conductances[k] += links.lowByLow[k] + (k >= links.stride ? links.highByHigh[k - links.stride] : 0);
            }
        }
        double sum = 0;
        for (int k = 0; k < size; k++) {
            load[volumes.masters[k]] -= residual[k];
            sum += residual[k] + (volumes.isUnknown(k) ? now.slopes[k] + conductances[k] : 0);
        }
        return Double.isFinite(sum);
    }

    /** The change of u that a node's imbalance would cause off any ramp. On one, a small correction proves nothing. */
    private double greatestImbalance(Iterate now) {
        double leastSlope = Double.POSITIVE_INFINITY;
        for (int k = 0; k < size; k++) {
            leastSlope = volumes.measures[k] > 0
                    ? Math.min(leastSlope, Math.abs(now.slopes[k]) / volumes.measures[k])
                    : leastSlope;
        }
        double greatest = 0;
        for (int k = 0; k < size; k++) {
            double excess = Math.abs(load[k]) - ROUNDING * Math.abs(now.u[k] * now.slopes[k]);
            if (excess > 0 && volumes.isUnknown(k)) {
                greatest = Math.max(greatest, excess / (conductances[k] + leastSlope * volumes.measures[k]));
            }
        }
        return greatest;
    }

    /** Where K depends on u, a node that it nearly cuts off could be thrown anywhere. So the iterates stay near the start. */
    private Range allowed(Range start, double scale) {
        double margin = start.width() > 0 && volumes.links.stream().anyMatch(links -> !links.isLinear)
                ? Math.max(Math.max(start.width(), start.size() / 4), scale)
                : Double.POSITIVE_INFINITY;
        return new Range(start.low() - margin, start.high() + margin);
    }

    /** A node stops at an end of the admissible values before it passes it. */
    private double[] moved(double[] u, double[] correction, Range allowed) {
        double[] next = new double[size];
        for (int k = 0; k < size; k++) {
            next[k] = u[k] + correction[k];
            next[k] = correction[k] == 0
                    ? u[k]
                    : next[k] < allowed.low() ? allowed.low() : next[k] > allowed.high() ? allowed.high() : next[k];
            double end = equation.admissible.nearest(next[k]);
            next[k] = end != next[k] && (u[k] - end) * (next[k] - end) < 0 ? end : next[k];
        }
        return next;
    }

    /** Searches all overshooting nodes side by side, each between its old u and one that is known to be too far. */
    private Iterate pulledBack(double time, Rate rate, Iterate from, double[] to, double tolerance) {
        Iterate now = new Iterate(volumes, time, rate, to);
        double[] allowed = new double[size];
        boolean isOpen = false;
        for (int k = 0; k < size; k++) {
            double step = Math.abs(to[k] - from.u[k]);
            double excess = excess(from, now, k);
            double noise = NOISE
                            * (Math.abs(now.values[k])
                                    + Math.abs(now.u[k] * now.slopes[k])
                                    + rate.factor * Math.abs(rate.known[k]))
                    + tolerance * conductances[k]
                    + Double.MIN_NORMAL;
            if (volumes.isUnknown(k) && step > 0 && !(excess <= Math.abs(from.slopes[k]) * step / 2 + noise)) {
                double linear = (conductances[k] + Math.abs(from.slopes[k])) * step;
                allowed[k] = Double.isFinite(excess) ? Math.min(excess / 2, linear) : linear;
                isOpen = true;
            }
        }
        double[] levels = isOpen ? levels() : new double[0];
        double[] near = from.u.clone();
        double[] far = to.clone();
        for (int pull = 0; isOpen && pull < MOST_PULLS; pull++) {
            double[] u = now.u.clone();
            isOpen = false;
            for (int k = 0; k < size; k++) {
                double excess = allowed[k] > 0 ? excess(from, now, k) : 0;
                boolean isTooFar = !(excess <= allowed[k]);
                if (allowed[k] > 0 && (isTooFar || excess < allowed[k] / 16)) {
                    (isTooFar ? far : near)[k] = u[k];
                    double sense = Math.signum(to[k] - from.u[k]);
                    double next = next(
                            u[k] - sense * (excess - allowed[k] / 2) / (now.slopes[k] - from.slopes[k]),
                            near[k],
                            far[k],
                            levels);
                    allowed[k] = next == near[k] || next == far[k] ? 0 : allowed[k];
                    u[k] = allowed[k] == 0 ? far[k] : next;
                    isOpen = true;
                }
            }
            volumes.copyMasters(u);
            now = isOpen ? new Iterate(volumes, time, rate, u) : now;
        }
        return now;
    }

    /** By how much a node's terms have changed more than their derivative said, in the sense of its move. */
    private static double excess(Iterate from, Iterate to, int node) {
        double step = to.u[node] - from.u[node];
        return Math.signum(step) * (to.values[node] - from.values[node] - from.slopes[node] * step);
    }

    private double[] levels() {
        return DoubleStream.of(volumes.levels())
                .flatMap(level ->
                        DoubleStream.of(level - equation.ramp(level) / 2, level, level + equation.ramp(level) / 2))
                .sorted()
                .toArray();
    }

    /** Newton's step if it stays between two values; else a level there, and else their middle. */
    private static double next(double newton, double near, double far, double[] levels) {
        double low = Math.min(near, far);
        double high = Math.max(near, far);
        int first = Equation.below(levels, Math.nextUp(low));
        int end = Equation.below(levels, high);
        return low < newton && newton < high ? newton : first < end ? levels[(first + end) / 2] : (low + high) / 2;
    }

    /** What the storage of each node would gain if it alone were corrected once more. It keeps the last solve conservative. */
    public double[] owed(Iterate last) {
        double[] owed = new double[size];
        for (int k = 0; k < size; k++) {
            double diagonal = conductances[k] + Math.abs(last.slopes[k]);
            owed[k] = volumes.isUnknown(k) && diagonal > 0 ? load[k] * (last.capacities[k] / diagonal) : 0;
        }
        return owed;
    }

    /**
     * For each cell along a direction, the error that it gives to a flux through a side with a given value, over the scale of
     * that flux. Half of the cell takes the sources and the storage of the node on the side, and its other node may differ.
     */
    public double[] errorsOfFluxes(Direction direction, double time, Iterate last, double scale) {
        double[] inner = last.values.clone();
        volumes.sides.subtractConvected(time, last.u, inner);
        Lines lines = volumes.lattice.along(direction);
        int stride = volumes.lattice.node(direction, 1, 0);
        double[] errors = new double[lines.cells()];
        double[] fluxes = new double[lines.cells()];
        double transport = 0;
        for (int k = 0; k < size; k++) {
            int cell = k / stride % lines.size();
            double share = lines.width(Math.min(cell, lines.cells() - 1)) / lines.length();
            transport += Math.abs(last.values[k])
                    + (volumes.isFixed(k) ? Math.abs(residual[k]) : 0)
                    + FLUX_FLOOR * volumes.conductance(direction, k) * share * share * scale;
            if (cell < lines.cells() && volumes.isFixed(k) != volumes.isFixed(k + stride)) {
                int fixed = volumes.isFixed(k) ? k : k + stride;
                int free = 2 * k + stride - fixed;
                errors[cell] += volumes.measures[free] == 0
                        ? 0
                        : Math.max(
                                0,
                                Math.abs(inner[fixed] - inner[free] * volumes.measures[fixed] / volumes.measures[free])
                                        - NOISE * Math.abs(last.u[fixed]) * conductances[fixed]);
                fluxes[cell] += Math.abs(residual[fixed]);
            }
        }
        for (int cell = 0; cell < errors.length; cell++) {
            errors[cell] /= Math.max(fluxes[cell], FLUX_FLOOR * transport) + Double.MIN_NORMAL;
        }
        return errors;
    }

    /** What rounding u does to the fluxes through the sides with given values. */
    public double roundingOfFluxes(Iterate last) {
        return IntStream.range(0, size)
                .filter(k -> volumes.isFixed(k) || volumes.masters[k] != k)
                .mapToDouble(k -> conductances[k] * Math.ulp(last.u[k]))
                .sum();
    }

    /** ∫ −K∇u·n over each segment of the boundary, for the last solve. */
    public double[] fluxes(double time, Iterate last) {
        return volumes.sides.fluxes(
                time, last.u, residual, direction -> volumes.links.get(direction == Direction.X ? 0 : 1).outflow);
    }

    /** What u would do if every balance of the last solve were rounded in the same sense. */
    public double answerToRounding(Iterate last) {
        double[] noise = new double[size];
        for (Links links : volumes.links) {
            for (int k = 0; k + links.stride < size; k++) {
                noise[volumes.masters[k]] += Math.ulp(last.values[k])
                        + Math.ulp(links.lowByHigh[k] * (last.u[k + links.stride] - last.u[k]))
                        + Math.ulp((links.lowByLow[k] + links.lowByHigh[k]) * last.u[k]);
            }
        }
        return Grid.largest(matrix.solve(noise, 0, 0.1));
    }

    /** The error that the last solve may have left in u. */
    public double leftOver() {
        return leftOver;
    }

    /** Why the last solve failed. */
    public String obstacle() {
        return obstacle;
    }
}

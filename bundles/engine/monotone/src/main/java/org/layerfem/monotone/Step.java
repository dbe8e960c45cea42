package org.layerfem.monotone;

import java.util.Arrays;
import java.util.Optional;
import org.layerfem.monotone.balance.Newton;
import org.layerfem.monotone.balance.Range;
import org.layerfem.monotone.balance.Volumes;
import org.layerfem.sampling.Admissible;

/**
 * One implicit step of the storage. It is that of the two-step backward formula, unless that would overshoot: then it is
 * Euler's, which cannot.
 */
record Step(StepState state, Newton.Iterate iterate, double time, double ratio) {
    /** The shares of the planned error that Newton's method may leave, and that an overshoot may have. */
    private static final double OF_ITERATION = 1e-3;

    private static final double OF_OVERSHOOT = 1e-2;

    /**
     * The error that was planned for a step, as a share of the range of u or of a scale if that is greater, how often the step has been halved since, and the share of its usual error that Newton's method may leave.
     */
    record Tolerance(double share, double scale, int halvings, double exactness) {
        double ofIteration() {
            return Math.scalb(OF_ITERATION * exactness * share, -3 * halvings);
        }

        double ofOvershoot() {
            return Math.scalb(OF_OVERSHOOT * share, -2 * halvings);
        }
    }

    static Optional<Step> from(StepState from, double length, double time, double timeOfData, Tolerance tolerance) {
        Optional<Step> step =
                solve(from, length, from.step() == 0 ? 0 : length / from.step(), time, timeOfData, tolerance);
        return from.step() > 0 && (step.isEmpty() || step.get().overshoots(from, tolerance))
                ? solve(from, length, 0, time, timeOfData, tolerance)
                : step;
    }

    /** With the ratio ω to the step before, the rate is ((1 + 2ω) gain − ω² last gain) / ((1 + ω) length). */
    private static Optional<Step> solve(
            StepState from, double length, double ratio, double time, double timeOfData, Tolerance tolerance) {
        Newton newton = from.newton();
        double[] known = new double[from.u().length];
        double carried = ratio * ratio / (1 + 2 * ratio);
        for (int k = 0; k < known.length; k++) {
            known[k] = from.owed()[k] + carried * from.gain()[k];
        }
        Newton.Rate rate = new Newton.Rate(
                (1 + 2 * ratio) / (1 + ratio) / length,
                from.volumes().storage.from(from.u(), from.timeOfData(), timeOfData),
                known);
        double[] guess = from.extrapolated(ratio == 0 ? 0 : length);
        Admissible admissible = from.volumes().equation.admissible;
        for (int k = 0; k < guess.length && admissible.isBounded(); k++) {
            guess[k] = admissible.nearest(guess[k]);
        }
        return newton.solve(timeOfData, rate, guess, tolerance.ofIteration(), tolerance.scale, true)
                .map(iterate -> {
                    double[] owed = newton.owed(iterate);
                    double[] gain = new double[owed.length];
                    double[] change = new double[owed.length];
                    for (int k = 0; k < gain.length; k++) {
                        gain[k] = iterate.gains[k] + owed[k] - from.owed()[k];
                        change[k] = iterate.u[k] - from.u()[k];
                    }
                    return new Step(
                            new StepState(newton, timeOfData, iterate.u, owed, gain, change, length),
                            iterate,
                            time,
                            ratio);
                });
    }

    /** Whether a node has left the range of the others although its balance pulls it back, so that only its past drove it. */
    private boolean overshoots(StepState from, Tolerance tolerance) {
        Volumes volumes = state.volumes();
        Range range = Range.of(from.u(), volumes.measures);
        double margin = tolerance.ofOvershoot() * Math.max(tolerance.scale, range.width())
                + state.newton().leftOver()
                + 64 * Math.ulp(range.size());

        Range now = Range.of(iterate.u, volumes.measures);
        for (int k = 0; k < iterate.u.length; k++) {
            double u = iterate.u[k];
            double sense = u == now.high() && u > range.high() + margin
                    ? 1
                    : u == now.low() && u < range.low() - margin ? -1 : 0;
            if (!volumes.isFixed(k)
                    && sense * ((1 + 2 * ratio) * state.gain()[k] - ratio * ratio * from.gain()[k]) < 0
                    && !volumes.isDriven(state.timeOfData(), iterate.u, sense)) {
                return true;
            }
        }
        return false;
    }

    /** The solution with its fluxes. It must be taken before the next step is tried. */
    NodalSolution solution(double leftOver) {
        double[] measures = state.volumes().measures;
        double[] storing = new double[measures.length];
        Arrays.setAll(storing, k -> measures[k] == 0 ? 0 : state.gain()[k] / (measures[k] * state.step()));
        return new NodalSolution(time, state.timeOfData(), state.newton(), iterate, storing, leftOver);
    }
}

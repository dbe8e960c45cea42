package org.layerfem.evolution;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.layerfem.analysis.Events;

/** Chooses each step so that its estimated error is within a tolerance. It keeps a step while it can, since another costs a factorisation. */
final class AdaptiveSteps implements StepControl {
    private static final double SAFETY = 0.8;
    private static final double MOST_GROWTH = 8;
    private static final double LEAST_GROWTH = 1.4;
    private static final double MOST_SHRINKING = 0.02;

    /** Below this, estimates are rounding. */
    private static final double LEAST_TOLERANCE = 2e-14;

    /** The first step after a start or a jump is tried at this share of the way to the next stop. */
    private static final double FIRST = 1e-2;

    /** Data that disagree at a start give every first step the same error. One of this share of the way is taken whatever that is. */
    private static final double LEAST_FIRST = 1e-11;

    private final double tolerance;
    private final double exponent;
    private final double stageTolerance;
    private double wanted;
    private double leastFirst;

    /** What the first step after the last start has suggested. The kinks of a table are alike, and most need no short steps. */
    private double opening;

    private boolean isGraded;

    /** The accuracy is about the error at the end, relative to the solution. */
    AdaptiveSteps(double accuracy, double stageTolerance, Scheme scheme) {
        int estimated = scheme.tableau().apply(1).embeddedOrder() + 1;
        // The estimate falls with that power of the step, and the error at the end with the order.
        tolerance = Math.max(LEAST_TOLERANCE, Math.pow(accuracy, (double) estimated / scheme.order()));
        exponent = 1.0 / estimated;
        this.stageTolerance = stageTolerance;
    }

    @Override
    public double next(double time, double stop, DoubleUnaryOperator longest) {
        if (wanted == 0) {
            wanted = Math.max(isGraded ? 0 : opening, FIRST * (stop - time));
            leastFirst = Math.max(LEAST_FIRST * (stop - time), 1e3 * Events.resolution(time));
        }
        double steps = Math.ceil(
                (stop - time) / longest.applyAsDouble(Math.min(stop - time, Math.max(wanted, leastFirst))) - 1e-3);
        return steps <= 1 ? stop : time + (stop - time) / steps;
    }

    @Override
    public boolean accepts(double step, DoubleSupplier error, DoubleSupplier stride) {
        double excess = error.getAsDouble() / tolerance;
        // A step that fails anyway may have led far beyond the true values of u.
        excess = excess <= 1 ? Math.max(excess, Math.pow(stride.getAsDouble(), 1 / exponent)) : excess;
        double factor = Math.max(MOST_SHRINKING, Math.min(MOST_GROWTH, SAFETY * Math.pow(excess, -exponent)));
        if (!(excess <= 1) && step > 1.1 * leastFirst) {
            // At a rough start the error falls only in proportion to the step.
            wanted = step
                    * (leastFirst > 0
                            ? Math.max(MOST_SHRINKING * MOST_SHRINKING, Math.min(factor, 0.5 / excess))
                            : factor);
            return false;
        }
        opening = leastFirst > 0 && !isGraded ? step * factor : opening;
        leastFirst = 0;
        wanted = factor >= LEAST_GROWTH
                ? Math.max(wanted, step * factor)
                : factor < 1.1 * SAFETY && excess <= 1 ? step * factor : step;
        return true;
    }

    @Override
    public boolean retries(double step) {
        wanted = step / 4;
        leastFirst = Math.min(leastFirst, wanted);
        return true;
    }

    /** The fluxes at an output need steps that grow from the last break, whatever u itself shows. */
    @Override
    public void restart(boolean beforeOutput) {
        isGraded = beforeOutput;
        wanted = 0;
    }

    @Override
    public double stageTolerance() {
        return stageTolerance;
    }
}

package org.layerfem.evolution;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** Says how long the steps of one integration are. */
interface StepControl {
    /** The end of the next step, which is not beyond the stop. */
    double next(double time, double stop, DoubleUnaryOperator longest);

    /**
     * Whether a step stands.
     *
     * @param error estimated, relative to the solution
     * @param stride its length over that of the longest step which passes no peak of the data unseen
     */
    boolean accepts(double step, DoubleSupplier error, DoubleSupplier stride);

    /** Whether to try a shorter step after one that had no solution. */
    boolean retries(double step);

    /** Whether the user gave the steps, so that they may be of any length. */
    default boolean isGiven() {
        return false;
    }

    /** Is told that the data have jumped, and whether the next stop is an output. */
    void restart(boolean beforeOutput);

    /** The error that may be left in a stage, relative to the solution. */
    double stageTolerance();
}

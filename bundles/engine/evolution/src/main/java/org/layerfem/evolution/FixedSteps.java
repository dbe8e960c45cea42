package org.layerfem.evolution;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** Follows a schedule. */
final class FixedSteps implements StepControl {
    private final Schedule schedule;
    private final double stageTolerance;
    private final boolean mayShorten;
    private double longest = Double.POSITIVE_INFINITY;

    /** With events it may take more steps than the schedule has: to see them all, and where a step has no solution. */
    FixedSteps(Schedule schedule, double stageTolerance, boolean mayShorten) {
        this.schedule = schedule;
        this.stageTolerance = stageTolerance;
        this.mayShorten = mayShorten;
    }

    @Override
    public double next(double time, double stop, DoubleUnaryOperator seeing) {
        double end = schedule.next(time, stop);
        double step = Math.min(longest, mayShorten ? seeing.applyAsDouble(end - time) : end - time);
        return 1.5 * step < end - time ? time + step : end;
    }

    @Override
    public boolean accepts(double step, DoubleSupplier error, DoubleSupplier stride) {
        longest *= 2;
        return true;
    }

    @Override
    public boolean retries(double step) {
        longest = step / 4;
        return mayShorten;
    }

    @Override
    public boolean isGiven() {
        return !mayShorten;
    }

    @Override
    public void restart(boolean beforeOutput) {}

    @Override
    public double stageTolerance() {
        return stageTolerance;
    }
}

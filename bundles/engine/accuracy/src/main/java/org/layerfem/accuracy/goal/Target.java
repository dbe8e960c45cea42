package org.layerfem.accuracy.goal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.layerfem.accuracy.bars.Estimate;
import org.layerfem.accuracy.bars.Floors;
import org.layerfem.accuracy.results.Wanted;
import org.layerfem.api.Goal;
import org.layerfem.api.operator.Parallel;
import org.layerfem.measure.Quantity;

/** What an adaptive solve is to reach. */
public interface Target {
    /**
     * How far a solution is from it.
     *
     * @param factor the worst bar over what is allowed: at most 1 if the target is met
     * @param byRoundOff the same for round-off alone
     * @param bySteps the same for the steps in time
     * @param state the worst number, in words
     * @param quantity that number, if it is one that has a bar
     */
    record Miss(double factor, double byRoundOff, DoubleSupplier bySteps, String state, Optional<Quantity> quantity) {}

    /** About the error that is wanted, relative to the solution. */
    double accuracy();

    /** The numbers that are wanted. */
    Wanted wanted();

    /** The points at which they are. */
    default List<Goal.Point> points() {
        return wanted().points();
    }

    /** Whether the solution is the result, and not just the judge of another. */
    default boolean isShown() {
        return true;
    }

    /** Judges a solution. */
    Miss assess(Estimate solution, Floors floors, Parallel parallel);

    /** The start of the message for a miss. */
    String missed();
}

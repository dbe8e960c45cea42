package org.layerfem.accuracy.highorder;

import java.util.Optional;

/** What an adaptive solve does next. */
sealed interface Step {
    /** Gives the last solution bars. The round-off is refined away as far as it can be, or until it does not matter. */
    record Estimate(boolean isCareful) implements Step {}

    /** Halves the steps in time, whose errors are too large by a factor, and estimates again. */
    record HalveSteps(double excess) implements Step {}

    /** Solves in a richer space, and expects the target to be met at the wanted high modes. */
    record Refine(Refinement how, double level, double wanted) implements Step {}

    /** Ends with the best solution. Unless that meets the target, shorter steps gain nothing. */
    record Stop() implements Step {}

    /** Ends without a solution. */
    record Refuse(Optional<String> unconfirmed) implements Step {}

    /** The ways to a richer space. */
    enum Refinement {
        /** Cuts the cells whose high modes are above the level. */
        CUT,
        /** Cuts those that may hide a feature. */
        UNCOVER,
        HALVE_ALL,
        RAISE_DEGREE
    }
}

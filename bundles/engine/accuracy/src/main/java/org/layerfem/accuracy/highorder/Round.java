package org.layerfem.accuracy.highorder;

/**
 * What was learnt of one space.
 *
 * @param highModes the greatest in any cell that can still be cut
 * @param wanted the high modes at which the target was expected to be met
 */
record Round(long unknowns, int degree, double highModes, double wanted, Round.Result result) {
    /** The result of a solve, or of the estimate that followed it. */
    sealed interface Result {}

    /** There is a solution. It may pass over a feature of the data in u. */
    record Solved(boolean hidesFeature) implements Result {}

    /** There is none. */
    record Failed(boolean isGlobal) implements Result {}

    /** Another space found no solution near it. */
    record Unconfirmed(String reason) implements Result {}

    /** The spaces disagree on how firmly it is held. */
    record Loose() implements Result {}

    /** It has bars. The worst, and its parts from round-off and from the steps, are these multiples of what is allowed. */
    record Measured(double factor, double byRoundOff, double bySteps) implements Result {}

    boolean isSettled() {
        return highModes <= wanted;
    }

    Round with(Result next) {
        return new Round(unknowns, degree, highModes, wanted, next);
    }
}

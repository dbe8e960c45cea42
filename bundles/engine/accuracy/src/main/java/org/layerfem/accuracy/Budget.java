package org.layerfem.accuracy;

/**
 * The most that an adaptive solve may use.
 *
 * @param bytes for its largest linear solve
 * @param unknowns for its result
 * @param work steps times unknowns, in one march of a linear problem
 */
public record Budget(double bytes, double unknowns, double work) {
    /** Solvers index the coefficients along an axis with 16 bits. */
    static final int LONGEST_AXIS = 46_000;

    /** The rest of the memory holds the other solutions, and the best one so far. */
    private static final double SHARE = 0.6;

    /** About a minute. A check takes several such marches. */
    private static final double MOST_WORK = 1e8;

    private static final double UNASKED_SHARE = 0.1;

    /** What the memory allows. */
    public static Budget ofMemory() {
        return new Budget(SHARE * Runtime.getRuntime().maxMemory(), Double.POSITIVE_INFINITY, MOST_WORK);
    }

    /** This budget for a solve that nobody has asked for: with less work, and the given limits where they are less. */
    public Budget atMost(double mostBytes, double mostUnknowns) {
        return new Budget(Math.min(bytes, mostBytes), Math.min(unknowns, mostUnknowns), UNASKED_SHARE * work);
    }
}

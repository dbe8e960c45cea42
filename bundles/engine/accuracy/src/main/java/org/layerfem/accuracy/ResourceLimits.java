package org.layerfem.accuracy;

/**
 * The most that an adaptive solve may use.
 *
 * @param bytes for its largest linear solve
 * @param unknowns for its result
 * @param work steps times unknowns, in one integration of a linear problem
 */
public record ResourceLimits(double bytes, double unknowns, double work) {
    /** Solvers index the coefficients along an axis with 16 bits. */
    static final int LONGEST_AXIS = 46_000;

    /** The rest of the memory holds the other solutions, and the best one so far. */
    private static final double SHARE = 0.6;

    /** About a minute. A check takes several such integrations. */
    private static final double MOST_WORK = 1e8;

    private static final double UNASKED_SHARE = 0.1;

    /** What the memory allows. */
    public static ResourceLimits ofMemory() {
        return new ResourceLimits(SHARE * Runtime.getRuntime().maxMemory(), Double.POSITIVE_INFINITY, MOST_WORK);
    }

    /** This limits for a solve that nobody has asked for: with less work, and the given limits where they are less. */
    public ResourceLimits atMost(double mostBytes, double mostUnknowns) {
        return new ResourceLimits(Math.min(bytes, mostBytes), Math.min(unknowns, mostUnknowns), UNASKED_SHARE * work);
    }
}

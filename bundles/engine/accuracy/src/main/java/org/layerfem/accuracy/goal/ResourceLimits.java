package org.layerfem.accuracy.goal;

/**
 * The most that an adaptive solve may use.
 *
 * @param bytes for its largest linear solve
 * @param unknowns for its result
 * @param seconds of {@linkplain org.layerfem.sampling.Work work}, unless the problem is steady and linear
 */
public record ResourceLimits(double bytes, double unknowns, double seconds) {
    /** Solvers index the coefficients along an axis with 16 bits. */
    public static final int LONGEST_AXIS = 46_000;

    /** The rest of the memory holds the other solutions, and the best one so far. */
    private static final double SHARE = 0.6;

    /** The work that is counted in a minute. The rest goes into reading the numbers. */
    private static final double SECONDS_PER_MINUTE = 45;

    private static final double UNASKED_SHARE = 0.4;

    /** What the memory allows, in so many minutes. */
    public static ResourceLimits of(double minutes) {
        return new ResourceLimits(
                SHARE * Runtime.getRuntime().maxMemory(), Double.POSITIVE_INFINITY, SECONDS_PER_MINUTE * minutes);
    }

    /** These limits for a solve that nobody has asked for: with less work, and the given limits where they are less. */
    public ResourceLimits atMost(double mostBytes, double mostUnknowns) {
        return new ResourceLimits(
                Math.min(bytes, mostBytes), Math.min(unknowns, mostUnknowns), UNASKED_SHARE * seconds);
    }
}

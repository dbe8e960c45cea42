package org.layerfem.api.model;

/** The extent of the domain in one direction. */
public record Interval(double low, double high) {
    /** Refuses ends that are not finite and in order. */
    public Interval {
        if (!(low < high) || !Double.isFinite(high - low)) {
            throw new InputException(
                    "problem.domain",
                    "[" + low + ", " + high + "] is not an interval; give two finite numbers, the smaller first");
        }
    }

    /** The distance between the ends. */
    public double length() {
        return high - low;
    }

    /** Whether the number lies in the interval, ends included. */
    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    /** The point at a fraction of the way from the low end, anchored at the nearer end. */
    public Coordinate at(double fraction) {
        return fraction <= 0.5
                ? new Coordinate(low, fraction * length())
                : new Coordinate(high, (fraction - 1) * length());
    }
}

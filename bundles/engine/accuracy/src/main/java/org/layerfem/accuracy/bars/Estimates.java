package org.layerfem.accuracy.bars;

import java.util.List;

/** A solution with bars at each of its times, the floors of their scales, and whether the monotone method found it. */
public record Estimates(List<Estimate> estimates, Floors floors, boolean isMonotone) {
    /** That at the end. */
    public Estimate last() {
        return estimates.get(estimates.size() - 1);
    }

    /** The same without floors. */
    public Estimates strict() {
        return new Estimates(estimates, Floors.NONE, isMonotone);
    }
}

package org.layerfem.accuracy.bars;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.layerfem.measure.Quantity;

/** A solution with bars at each of its times. Thread-safe. */
public final class Estimates {
    private final List<Estimate> estimates;
    private final Floors ofRun;
    private final boolean isMonotone;
    private final Map<Quantity, Double> sizes = new ConcurrentHashMap<>();

    /** With the floors of the run, and whether the monotone method found it. */
    public Estimates(List<Estimate> estimates, Floors ofRun, boolean isMonotone) {
        this.estimates = estimates;
        this.ofRun = ofRun;
        this.isMonotone = isMonotone;
    }

    public List<Estimate> estimates() {
        return estimates;
    }

    public boolean isMonotone() {
        return isMonotone;
    }

    /** That at the end. */
    public Estimate last() {
        return estimates.get(estimates.size() - 1);
    }

    /** The floors of the run. That of a result is its greatest size at any of the times. */
    public Floors floors() {
        return quantity -> quantity instanceof Quantity.Of
                ? sizes.computeIfAbsent(quantity, this::greatestSize)
                : ofRun.of(quantity);
    }

    private double greatestSize(Quantity result) {
        return estimates.stream()
                .map(one -> one.bar(result))
                .filter(bar -> bar.caveat().isEmpty())
                .mapToDouble(bar -> Math.abs(bar.value()))
                .reduce(Floors.UNDERFLOW, Math::max);
    }

    /** Whether it is without the floors of the run. */
    public boolean isStrict() {
        return ofRun.equals(Floors.NONE);
    }

    /** The same without those. */
    public Estimates strict() {
        return new Estimates(estimates, Floors.NONE, isMonotone);
    }
}

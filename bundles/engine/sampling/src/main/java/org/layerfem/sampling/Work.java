package org.layerfem.sampling;

import org.layerfem.api.model.ScalarFunction;

/**
 * Counts work in about the seconds that it takes. A choice that rests on the count is the same on every machine and in
 * every run, as one by the clock would not be.
 */
@FunctionalInterface
public interface Work {
    /** Adds to the count. It throws an unchecked exception to end the computation. */
    void spend(double seconds);

    /** What one value of a function costs, judged by the length of its formula. */
    static double ofValue(ScalarFunction function) {
        return 4e-9 + 0.4e-9 * function.formula().map(String::length).orElse(20);
    }
}

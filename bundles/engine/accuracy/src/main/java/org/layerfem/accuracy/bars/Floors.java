package org.layerfem.accuracy.bars;

import org.layerfem.measure.Quantity;

/** The least scale of each number, so that one which is still tiny, or has died away, stops nothing. */
@FunctionalInterface
public interface Floors {
    /** Below this, doubles lose their digits. */
    double UNDERFLOW = 1e-280;

    /** The share of a run's size that is a floor. */
    double SHARE = 1e-3;

    /** For relative digits at every time. */
    Floors NONE = quantity -> UNDERFLOW;

    /** The floor of one number. */
    double of(Quantity quantity);
}

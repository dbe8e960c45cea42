package org.layerfem.measure;

import java.util.Optional;

/**
 * What one solve gives for a result that its field at one time does not show: one over the run, or a derivative.
 *
 * @param doubt how far it may be off for the interpolation between the steps, and for rounding
 * @param caveat why the value stands for none, if it does
 */
public record Followed(double value, double doubt, Optional<String> caveat) {
    /** For a solve that has not computed it. */
    public static final Followed UNKNOWN = new Followed(Double.NaN, 0, Optional.of("not computed"));
}

package org.layerfem.api;

import java.util.Locale;

/**
 * A quantity in a norm: one column of a table.
 *
 * @param kind what is compared
 * @param operator the interpolator, postprocessor or {@link #DOUBLE_MESH}; empty for the solution's error
 * @param norm the name of the norm
 */
public record Measure(Kind kind, String operator, String norm) {
    /** The estimate that compares with the solution on the same mesh with every cell halved. */
    public static final String DOUBLE_MESH = "double-mesh";

    /** What is compared. */
    public enum Kind {
        /** u − uᴺ. */
        SOLUTION,
        /** Iu − uᴺ. */
        CLOSENESS,
        /** u − Puᴺ. */
        POSTPROCESSED,
        /** Puᴺ − uᴺ, or the double-mesh difference. */
        ESTIMATE
    }

    /** The quantity's name in output, such as {@code closeness:gauss-lobatto}. */
    public String quantity() {
        return kind.name().toLowerCase(Locale.ROOT) + (operator.isEmpty() ? "" : ":" + operator);
    }
}

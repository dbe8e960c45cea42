package org.layerfem.api.model;

import org.jspecify.annotations.Nullable;

/**
 * The number {@code anchor + offset}, left unsummed. The anchor is an end of the domain or of a piece of it, so a point
 * 10⁻²⁰ away from x = 1 keeps all its digits.
 */
public record Coordinate(double anchor, double offset) {
    /** The nearest double, which may have lost the offset. */
    public double value() {
        return anchor + offset;
    }

    /** The point that lies the signed distance further along. */
    public Coordinate plus(double distance) {
        return new Coordinate(anchor, offset + distance);
    }

    /** The signed distance from the other point to this one. */
    public double minus(Coordinate other) {
        return (anchor - other.anchor) + (offset - other.offset);
    }

    // The generated methods of a record slow the start.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Coordinate that
                && Double.compare(anchor, that.anchor) == 0
                && Double.compare(offset, that.offset) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(anchor) + Double.hashCode(offset);
    }
}

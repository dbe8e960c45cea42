package org.layerfem.api.model;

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
}

package org.layerfem.api.model;

import org.jspecify.annotations.Nullable;

/** A tensor-product mesh. */
public record Mesh(Axis x, Axis y) {
    /** A mesh in one dimension. Its y-axis is one cell of width 1, which cannot be cut and along which fields are constant. */
    public static Mesh of(Axis x) {
        return new Mesh(x, Axis.NONE);
    }

    /** 1 or 2. */
    public int dimension() {
        return y.equals(Axis.NONE) ? 1 : 2;
    }

    /** The axis in one direction. */
    public Axis axis(Direction direction) {
        return direction == Direction.X ? x : y;
    }

    /** This mesh with every cell halved in both directions. */
    public Mesh halved() {
        return new Mesh(x.halved(), y.halved());
    }

    // The generated methods of a record slow the start.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mesh that && x.equals(that.x) && y.equals(that.y);
    }

    @Override
    public int hashCode() {
        return 31 * x.hashCode() + y.hashCode();
    }
}

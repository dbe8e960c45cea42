package org.layerfem.api.model;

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
}

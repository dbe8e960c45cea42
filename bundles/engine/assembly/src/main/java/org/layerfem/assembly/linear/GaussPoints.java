package org.layerfem.assembly.linear;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Samples;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Region;

/** The points of a rule in all cells, which the coefficients share. A line can have millions, so it makes them tile by tile. */
final class GaussPoints {
    /** A prime, so that threads at the same place in their strips seldom share a slot. */
    private static final int SLOTS = 61;

    private final Mesh mesh;
    private final double[] reference;
    private final List<Coordinate> xs;
    private final List<Coordinate> ys;
    private final AtomicReferenceArray<@Nullable Tile> recent = new AtomicReferenceArray<>(SLOTS);

    private record Tile(int firstCell, List<Coordinate> xs) {}

    GaussPoints(Mesh mesh, Quadrature rule) {
        this.mesh = mesh;
        reference = rule.points();
        xs = mesh.dimension() == 2 ? mesh.x().points(reference) : List.of();
        ys = mesh.y().points(Region.alongY(mesh, rule).points());
    }

    /** Callers ask for whole tiles. */
    Samples sample(ScalarFunction function) {
        return mesh.dimension() == 2
                ? function.sample(xs, ys)
                : (x0, x1, y0, y1, out) -> function.sample(ofTile(x0 / reference.length, x1 / reference.length), ys)
                        .fill(0, x1 - x0, y0, y1, out);
    }

    private List<Coordinate> ofTile(int first, int end) {
        Tile tile = recent.get(first % SLOTS);
        if (tile == null || tile.firstCell != first) {
            tile = new Tile(first, Grid.pointsOf(mesh.x(), first, end, reference));
            recent.set(first % SLOTS, tile);
        }
        return tile.xs;
    }
}

package org.layerfem.refinement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.operator.Refiner;

/** Cuts the worst columns and rows. An unresolved layer disturbs the others too, so those wait for the next solve. */
final class Marking {
    /** Where to cut one cell, in reference coordinates. */
    interface Cuts {
        List<Double> of(double excess, double lean);
    }

    /** Lines within this factor of the worst are cut. */
    private static final double SPREAD = 8;

    /** So is at least this share of those in excess, or one place that improves slowly would hold up all others. */
    private static final double LEAST_SHARE = 0.3;

    private Marking() {}

    static Mesh refine(Mesh mesh, Refiner.Indicators indicators, Cuts cuts) {
        double[] excesses = Stream.of(Direction.values())
                .flatMapToDouble(
                        direction -> IntStream.range(0, mesh.axis(direction).cells())
                                .mapToDouble(cell -> indicators.excess(direction, cell)))
                .filter(excess -> excess > 1)
                .sorted()
                .toArray();
        double least =
                Math.min(excesses[excesses.length - 1] / SPREAD, excesses[(int) ((1 - LEAST_SHARE) * excesses.length)]);
        Function<Direction, Axis> refined = direction -> {
            Axis axis = mesh.axis(direction);
            List<Coordinate> points = new ArrayList<>();
            for (int cell = 0; cell < axis.cells(); cell++) {
                double excess = indicators.excess(direction, cell);
                if (excess > 1 && excess >= least) {
                    for (double t : cuts.of(excess, indicators.lean(direction, cell))) {
                        points.add(axis.point(cell, t));
                    }
                }
            }
            return axis.cutAt(points);
        };
        return new Mesh(refined.apply(Direction.X), refined.apply(Direction.Y));
    }
}

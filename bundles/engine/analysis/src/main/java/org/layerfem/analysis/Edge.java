package org.layerfem.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Side;
import org.layerfem.sampling.Finite;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Region;

/** A line as seen from one side of it: a side of the domain, or a line inside it that is the given side of a part. */
record Edge(Problem problem, Side side, Coordinate position) {
    private static final int POINTS = 32;

    static Edge of(Problem problem, Side side) {
        return new Edge(problem, side, Grid.end(problem, side));
    }

    /** It lies just off the line, so that data which jump there have their limits. */
    static Edge inside(Problem problem, Side side, double position) {
        return new Edge(problem, side, new Coordinate(position, -side.outward() * Grid.beside(position)));
    }

    /** The distance to the far side of the domain. */
    double depth() {
        return Math.abs(position.minus(Grid.end(
                problem,
                side.outward() < 0 ? side.normal().high() : side.normal().low())));
    }

    Interval extent() {
        return problem.domain(side.normal().other());
    }

    /** Those of some points along it that have the domain beside them, and no hole. */
    List<Coordinate> inDomain(List<Coordinate> along) {
        Grid beside = at(Grid.beside(position.value()), along);
        return IntStream.range(0, along.size())
                .filter(k -> Region.isInterior(problem, beside, k))
                .mapToObj(along::get)
                .toList();
    }

    /** Points at a distance from the line. */
    Grid at(double distance, List<Coordinate> along) {
        return Grid.along(side.normal(), List.of(position.plus(-side.outward() * distance)), along);
    }

    Grid at(double distance) {
        return at(distance, inDomain(Grid.midpoints(extent(), POINTS)));
    }

    /** Whether the exact solution, if there is one, has a layer of this width here in its value or its slope. */
    boolean mayHaveLayer(double width) {
        return problem.exact()
                .map(u -> hasLayer(u, width)
                        || hasLayer(u.derivative(side.normal()).orElseThrow(), width))
                .orElse(true);
    }

    /** A smooth function changes eight times as much over eight widths as over one, and a layer less than thrice as much. */
    boolean hasLayer(ScalarFunction function, double width) {
        if (16 * width > problem.domain(side.normal()).length()) {
            return false;
        }
        double near = change(function, width);
        return near
                        > 1e-6
                                * Grid.uniform(problem, POINTS)
                                        .largest(
                                                problem.holes().isEmpty()
                                                        ? function
                                                        : Finite.of(problem, function, "problem.exact"))
                && 3 * near > change(function, 8 * width);
    }

    private double change(ScalarFunction u, double distance) {
        double[] inside = at(Math.min(distance, depth())).values(u);
        double[] on = at(0).values(u);
        Arrays.setAll(on, k -> on[k] - inside[k]);
        return Grid.largest(on);
    }
}

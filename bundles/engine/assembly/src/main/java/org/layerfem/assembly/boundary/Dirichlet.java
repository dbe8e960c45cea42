package org.layerfem.assembly.boundary;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Space;
import org.layerfem.sampling.BoundarySegment;
import org.layerfem.sampling.Outline;
import org.layerfem.sampling.Wall;

/** The coefficients that Dirichlet data fix. */
public record Dirichlet(Problem problem, Space space, List<Wall> walls, boolean keepMoments) {
    /** Their values by index, for the data of each fixed wall. Where walls disagree, the mean favours none, so that a transposed problem has the transposed solution. */
    public Map<Integer, Double> values(Function<BoundarySegment, ScalarFunction> data) {
        List<Trace> traces = walls.stream()
                .filter(wall -> wall.segment().isFixed())
                .map(wall -> new Trace(
                        wall,
                        data.apply(wall.segment()),
                        space.degree(wall.segment().along()),
                        keepMoments))
                .toList();
        Map<Integer, DoubleSummaryStatistics> ends = new HashMap<>();
        for (Trace trace : traces) {
            for (int k : List.of(0, trace.coefficients.length - 1)) {
                ends.computeIfAbsent(copies(trace.wall, k).get(0), unused -> new DoubleSummaryStatistics())
                        .accept(trace.coefficients[k]);
            }
        }
        Map<Integer, Double> values = new LinkedHashMap<>();
        for (Trace trace : traces) {
            for (int k : List.of(0, trace.coefficients.length - 1)) {
                trace.coefficients[k] = Objects.requireNonNull(
                                ends.get(copies(trace.wall, k).get(0)))
                        .getAverage();
            }
            trace.finish();
            for (int k = 0; k < trace.coefficients.length; k++) {
                for (int index : copies(trace.wall, k)) {
                    values.put(index, trace.coefficients[k]);
                }
            }
        }
        return values;
    }

    /** The index of a coefficient along a wall, with those that periodic sides join with it, ascending. */
    private List<Integer> copies(Wall wall, int along) {
        int p = space.degree();
        List<Integer> copies = new ArrayList<>();
        for (int j : joined(Direction.Y, wall.y(wall.line() * p, wall.first() * p + along))) {
            for (int i : joined(Direction.X, wall.x(wall.line() * p, wall.first() * p + along))) {
                copies.add(j * space.size(Direction.X) + i);
            }
        }
        return copies;
    }

    private List<Integer> joined(Direction direction, int k) {
        int last = space.size(direction) - 1;
        return (k == 0 || k == last) && Outline.isPeriodic(problem, direction) ? List.of(0, last) : List.of(k);
    }
}

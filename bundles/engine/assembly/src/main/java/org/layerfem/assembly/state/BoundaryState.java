package org.layerfem.assembly.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Space;
import org.layerfem.api.model.StateFunction;
import org.layerfem.assembly.boundary.Dirichlet;
import org.layerfem.assembly.boundary.PointLoad;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.notation.Numbers;
import org.layerfem.sampling.Admissible;
import org.layerfem.sampling.Finite;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Outline;
import org.layerfem.sampling.Wall;

/** The boundary and the point sources of a problem whose data may depend on the time and on u. For one thread. */
final class BoundaryState {
    final List<WallState> walls = new ArrayList<>();

    private final Problem problem;
    private final Space space;
    private final Dirichlet dirichlet;
    private final int[] fixed;
    private final double @Nullable [] steadyValues;
    private final List<PointLoad> points;
    private final List<Sampled> strengths;
    private double[] supplies = RowState.NONE;

    BoundaryState(Problem problem, Admissible admissible, Assembly base, boolean keepMoments) {
        this.problem = problem;
        space = base.space();
        List<Wall> all = new Outline(problem)
                .segments().stream()
                        .map(segment -> Wall.of(problem, segment, space.mesh()))
                        .toList();
        for (int k = 0; k < all.size(); k++) {
            if (all.get(k).segment().isNatural() || problem.isConservative()) {
                walls.add(new WallState(
                        problem,
                        admissible,
                        all.get(k),
                        base.boundaries.edges(base.boundaries.walls.get(k)),
                        base.ruleY,
                        space.size(Direction.X)));
            }
        }
        dirichlet = new Dirichlet(problem, space, all, keepMoments);
        fixed = dirichlet.values(segment -> ScalarFunction.constant(0)).keySet().stream()
                .mapToInt(Integer::intValue)
                .toArray();
        boolean varies = all.stream()
                .anyMatch(wall -> wall.segment().isFixed()
                        && Sampled.varies(wall.segment().condition().data()));
        steadyValues = varies ? null : fixedValues(0);
        points = problem.pointSources().stream()
                .map(source -> new PointLoad(problem, source, space))
                .toList();
        strengths = problem.pointSources().stream()
                .map(source -> new Sampled(
                        problem,
                        admissible,
                        source.supply(),
                        "problem.point_sources",
                        new Grid(List.of(new Coordinate(source.x(), 0)), List.of(new Coordinate(source.y(), 0)))))
                .toList();
    }

    private double[] fixedValues(double time) {
        try {
            return dirichlet
                    .values(segment -> Finite.of(
                            problem,
                            StateFunction.of(segment.condition().data()).at(time),
                            segment.key()))
                    .values()
                    .stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
        } catch (InputException e) {
            throw new InputException(e.key(), "at t = " + Numbers.brief(time) + ", " + e.reason());
        }
    }

    /** The Dirichlet values, the strengths of the sources and the data of the other walls at a time. */
    double[] data(double time) {
        double[] data =
                Arrays.copyOf(steadyValues != null ? steadyValues : fixedValues(time), fixed.length + strengths.size());
        double[] one = new double[1];
        for (int k = 0; k < strengths.size(); k++) {
            strengths.get(k).fill(time, new double[3][0], one);
            data[fixed.length + k] = one[0];
        }
        for (WallState wall : walls) {
            double[] more = wall.data(time);
            data = Arrays.copyOf(data, data.length + more.length);
            System.arraycopy(more, 0, data, data.length - more.length, more.length);
        }
        return data;
    }

    void impose(double time, double[] data, double[] solution) {
        for (int k = 0; k < fixed.length; k++) {
            solution[fixed[k]] = data[k];
        }
        int next = fixed.length + strengths.size();
        supplies = Arrays.copyOfRange(data, fixed.length, next);
        for (WallState wall : walls) {
            next = wall.take(time, data, next);
        }
    }

    void addResidual(double[] solution, double addedDiffusion, double[] residual) {
        walls.forEach(wall -> wall.addResidual(solution, addedDiffusion, residual));
        int p = space.degree();
        for (int source = 0; source < supplies.length; source++) {
            PointLoad point = points.get(source);
            for (int k = 0; k < point.shares.length; k++) {
                residual[(point.cellY * p + k / (p + 1)) * space.size(Direction.X) + point.cellX * p + k % (p + 1)] +=
                        supplies[source] * point.shares[k];
            }
        }
    }
}

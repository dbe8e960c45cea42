package org.layerfem.accuracy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Side;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Parallel;
import org.layerfem.measure.Distances;
import org.layerfem.measure.Quantity;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.BoundarySegment;
import org.layerfem.sampling.Finite;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Outline;
import org.layerfem.sampling.Peak;
import org.layerfem.sampling.Pointwise;
import org.layerfem.sampling.Region;
import org.layerfem.sampling.Wall;

/** The numbers of the initial data, from the function itself on a mesh that follows its features. No scheme has touched them. */
public final class InitialReadings implements Function<Quantity, Bar> {
    /** A formula rounds about this much. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    /** The data are taken this share of a cell from its ends, where they have their limits. */
    private static final double INSIDE = 1e-13;

    /** A search for an extreme ends with this share of it left. */
    private static final double SEARCH = 1e-11;

    private final Problem problem;
    private final ScalarFunction given;
    private final ScalarFunction initial;
    private final Space space;
    private final List<BoundarySegment> segments;

    /** For a time-dependent problem, on the space of its solution. */
    public InitialReadings(Problem stated, Space space) {
        this.space = space;
        given = stated.initial().orElseThrow();
        problem = stated.at(stated.time().orElseThrow().start(), given);
        initial = Finite.of(problem, given, "problem.initial");
        segments = new Outline(problem).segments();
    }

    /** The problem at the start. */
    public Problem problem() {
        return problem;
    }

    /** The interpolant of the data, for pictures. */
    public Field field() {
        ScalarFunction finite = Pointwise.of(v -> Double.isFinite(v[0]) ? v[0] : 0, given);
        return Distances.interpolant(finite, space, Parallel.sequential());
    }

    @Override
    public Bar apply(Quantity quantity) {
        try {
            if (quantity instanceof Quantity.AtPoint point) {
                double value = Region.near(problem, point.x(), point.y())
                        .values(point.derivative().map(this::slope).orElse(initial))[0];
                return Bar.of(
                        value,
                        ROUNDING * (Math.abs(value) + (point.derivative().isPresent() ? 0 : Math.abs(highest(1)))));
            }
            if (quantity instanceof Quantity.Extreme extreme) {
                return Bar.of(
                        extreme.sign() * highest(extreme.sign()) + 0.0,
                        SEARCH * Math.max(Math.abs(highest(1)), Math.abs(highest(-1))));
            }
            // Two rules on two meshes, so that they do not err alike where the data break inside a cell.
            DoubleSummaryStatistics sums = IntStream.of(3, 4, 5, 6)
                    .mapToDouble(more -> integral(
                            quantity, more % 2 == 0 ? space.mesh().halved() : space.mesh(), more, value -> value))
                    .summaryStatistics();
            return Bar.of(
                    sums.getAverage() + 0.0,
                    3 * (sums.getMax() - sums.getMin()) + ROUNDING * integral(quantity, space.mesh(), 3, Math::abs));
        } catch (InputException undefined) {
            return Bar.none(0, "undefined: the initial data do not give it");
        }
    }

    private ScalarFunction slope(Direction direction) {
        return initial.derivative(direction)
                .orElseThrow(() -> new InputException("problem.initial", "its derivatives are not known"));
    }

    private double highest(int sign) {
        double[] nodes = DoubleStream.of(
                        Quadrature.lobatto(2 * space.degree() + 1).points())
                .map(t -> t * (1 - INSIDE))
                .toArray();
        Grid all = new Grid(
                space.mesh().x().points(nodes),
                space.mesh().y().points(problem.dimension() == 1 ? new double[1] : nodes));
        Function<Grid, double[]> signed = points -> {
            double[] values = points.values(initial);
            Arrays.setAll(
                    values, k -> Region.isInterior(problem, points, k) ? sign * values[k] : Double.NEGATIVE_INFINITY);
            return values;
        };
        return Peak.tops(all, signed.apply(all))
                .mapToDouble(peak -> peak.climb(signed))
                .max()
                .orElseThrow();
    }

    private double integral(Quantity quantity, Mesh mesh, int morePoints, DoubleUnaryOperator density) {
        Quadrature rule = Quadrature.gauss(space.degree() + morePoints);
        Optional<Side> side =
                quantity instanceof Quantity.Named named ? named.integral().side() : Optional.empty();
        if (quantity instanceof Quantity.Flux || side.isPresent()) {
            return segments.stream()
                    .filter(segment -> quantity instanceof Quantity.Flux flux
                            ? flux.covers(segment)
                            : segment.side().equals(side))
                    .mapToDouble(segment -> {
                        Wall wall = Wall.of(problem, segment, mesh);
                        double[] weights = wall.weights(Region.alongY(mesh, rule));
                        double[] values = values(
                                quantity, segment.inside(wall.points(Region.alongY(mesh, rule))), segment.facing());
                        return IntStream.range(0, weights.length)
                                .mapToDouble(k -> weights[k] * density.applyAsDouble(values[k]))
                                .sum();
                    })
                    .sum();
        }
        Region region = new Region(problem, mesh);
        Quadrature ruleY = Region.alongY(mesh, rule);
        double[] alongX = region.weights(Direction.X, rule);
        double[] alongY = region.weights(Direction.Y, ruleY);
        double[] values = values(
                quantity, new Grid(mesh.x().points(rule.points()), mesh.y().points(ruleY.points())), Side.LEFT);
        ToDoubleFunction<IntToDoubleFunction> sum = function -> IntStream.range(0, values.length)
                .filter(k -> region.isActive(k % alongX.length / rule.size(), k / alongX.length / ruleY.size()))
                .mapToDouble(k -> alongX[k % alongX.length] * alongY[k / alongX.length] * function.applyAsDouble(k))
                .sum();
        return sum.applyAsDouble(k -> density.applyAsDouble(values[k]))
                / (quantity instanceof Quantity.Mean ? sum.applyAsDouble(k -> 1) : 1);
    }

    private double[] values(Quantity quantity, Grid points, Side facing) {
        if (quantity instanceof Quantity.Flux flux) {
            Direction normal = facing.normal();
            return points.values(
                    flux.convective()
                            ? Pointwise.of(
                                    v -> facing.outward() * v[0] * v[1], initial, Finite.convection(problem, normal))
                            : Pointwise.of(
                                    v -> -facing.outward() * (v[0] * v[1] + v[2] * v[3]),
                                    slope(Direction.X),
                                    Finite.diffusion(problem, normal, Direction.X),
                                    slope(Direction.Y),
                                    Finite.diffusion(problem, normal, Direction.Y)));
        }
        return quantity instanceof Quantity.Named named
                ? named.integral()
                        .integrand()
                        .values(
                                points.values((x, y) -> x),
                                points.values((x, y) -> y),
                                points.values(initial),
                                points.values(slope(Direction.X)),
                                points.values(slope(Direction.Y)))
                : points.values(initial);
    }
}

package org.layerfem.assembly.state;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.assembly.boundary.EdgeIntegrals;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.Admissible;
import org.layerfem.sampling.Condition;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Wall;

/** The terms of one wall whose condition may depend on the time and on u. For one thread. */
final class WallState {
    /** The step of the central difference in u, relative to u. */
    private static final double STEP = 1e-6;

    private final Wall wall;
    private final EdgeIntegrals shape;
    private final List<Sampled> inputs;
    private final Sampled supply;
    private final int width;
    private final int points;
    private final boolean varies;

    private EdgeIntegrals current;
    private double[][] traces = new double[0][];
    private double[] data = RowState.NONE;
    private double time = Double.NaN;
    private double diffusion;

    WallState(Problem problem, Admissible admissible, Wall wall, EdgeIntegrals shape, Quadrature rule, int width) {
        this.wall = wall;
        this.shape = shape;
        this.width = width;
        List<Coordinate> along = wall.points(rule);
        points = along.size();
        inputs = Condition.functions(problem, wall.segment(), along).stream()
                .map(input -> new Sampled(problem, admissible, input.function(), input.key(), input.points()))
                .toList();
        supply = inputs.get(inputs.size() - 1);
        varies = inputs.stream().anyMatch(input -> input.varies);
        current = shape;
    }

    boolean hasVaryingTransfer() {
        return inputs.subList(0, inputs.size() - 1).stream().anyMatch(input -> input.varies);
    }

    /** g or q at a time, if it depends on the time alone; else empty. */
    double[] data(double at) {
        double[] values = new double[supply.varies && !supply.usesSolution ? points : 0];
        if (values.length > 0) {
            supply.fill(at, new double[3][0], values);
        }
        return values;
    }

    /** Takes such data from the given place on, and returns the place after them. */
    int take(double at, double[] all, int from) {
        time = at;
        data = Arrays.copyOfRange(all, from, from + (supply.varies && !supply.usesSolution ? points : 0));
        return from + data.length;
    }

    void addResidual(double[] solution, double addedDiffusion, double[] residual) {
        traces = shape.traces(solution, width);
        if (varies || addedDiffusion != diffusion) {
            diffusion = addedDiffusion;
            current = withValues(traces[0]);
        }
        current.integrate(current.densities(traces), residual, width);
    }

    void addNoise(double[] grid) {
        current.integrate(DoubleStream.of(current.sizes(traces)).map(Math::ulp).toArray(), grid, width);
    }

    private EdgeIntegrals withValues(double[] u) {
        double[][] values = new double[inputs.size()][points];
        for (int k = 0; k < values.length; k++) {
            if (k == values.length - 1 && data.length > 0) {
                values[k] = data.clone();
            } else {
                inputs.get(k).fill(time, new double[][] {u, RowState.NONE, RowState.NONE}, values[k]);
            }
        }
        double[] normalDiffusion = values[1];
        Arrays.setAll(normalDiffusion, k -> normalDiffusion[k] + diffusion);
        return new EdgeIntegrals(shape, new Condition(wall.segment(), values));
    }

    /** Its derivative in u, for the state of the last residual. */
    Assembly.CellAddition jacobian() {
        EdgeIntegrals linear = current;
        double[] transfer = new double[points];
        if (inputs.stream().anyMatch(input -> input.usesSolution)) {
            double step = STEP * (Grid.largest(traces[0]) > 0 ? Grid.largest(traces[0]) : 1);
            double[] below = withValues(
                            DoubleStream.of(traces[0]).map(u -> u - step).toArray())
                    .densities(traces);
            double[] above = withValues(
                            DoubleStream.of(traces[0]).map(u -> u + step).toArray())
                    .densities(traces);
            Arrays.setAll(transfer, k -> Double.isFinite(below[k] - above[k]) ? (below[k] - above[k]) / (2 * step) : 0);
        }
        return (x, y, matrix, load) -> {
            int along = wall.segment().along() == Direction.X ? x : y;
            if ((wall.segment().along() == Direction.X ? y : x) == wall.cell()
                    && along >= wall.first()
                    && along < wall.end()) {
                linear.addTo(along, k -> transfer[k], matrix, load);
            }
        };
    }
}

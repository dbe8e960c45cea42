package org.layerfem.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Basis;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Coordinates;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Samples;
import org.layerfem.api.operator.Parallel;
import org.layerfem.numerics.Block;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.Region;

/** Evaluates e = u − field, or e = field if there is no u, at the points of a rule on every panel, a strip at a time. In holes it is 0. */
final class Sweep {
    private static final int CELL_ROWS_PER_TASK = 8;
    static final int LINE_RUN = 256;

    /** e and its gradient on one panel in y and all panels in x. The arrays are reused. */
    final class Strip {
        final double[] value = new double[ruleY.size() * xs.size()];
        final double[] dx = new double[withGradient ? value.length : 0];
        final double[] dy = new double[dx.length];
        int panel;

        /** The index in {@link #ys} of its first row. */
        int firstRow() {
            return panel * ruleY.size();
        }

        double rowWeight(int row) {
            return ruleY.weight(row) * yPanels.get(panel).width() / 2;
        }

        /** Whether one of its points lies in no hole. */
        boolean isActive(int point) {
            return region.isActive(xPanels.get(point % xs.size() / rule.size()).cell(), cellY());
        }

        /** Another function at its points. */
        double[] of(Samples samples) {
            double[] values = new double[value.length];
            samples.fill(0, xs.size(), firstRow(), firstRow() + ruleY.size(), values);
            return values;
        }

        int cellY() {
            return yPanels.get(panel).cell();
        }
    }

    final Quadrature rule;
    final Quadrature ruleY;
    final List<Coordinate> xs;
    final List<Coordinate> ys;
    final double[] xWeights;
    final List<Panel> xPanels;
    private final List<Panel> yPanels;
    private final Field field;
    private final Region region;
    private final boolean hasHoles;
    private final boolean withGradient;
    private final List<Samples> exact = new ArrayList<>();
    private final double sign;

    /** By order of the derivative and panel in x, the basis on the reference cell. All whole cells share a table. */
    private final Block[][] xTables;

    /** It covers the given run of the panels in x. */
    private Sweep(
            Problem problem,
            Field field,
            @Nullable Subdivision subdivision,
            List<Panel> xPanels,
            Quadrature rule,
            boolean withGradient) {
        this.field = field;
        this.rule = rule;
        ruleY = Region.alongY(field.mesh(), rule);
        region = new Region(problem, field.mesh());
        hasHoles = !problem.holes().isEmpty();
        this.withGradient = withGradient;
        this.xPanels = xPanels;
        yPanels =
                subdivision != null ? subdivision.y : Panel.cellsOf(field.mesh().y());
        xs = Panel.points(xPanels, rule.points());
        ys = Panel.points(yPanels, ruleY.points());
        xWeights = new double[xs.size()];
        for (int k = 0; k < xPanels.size(); k++) {
            weigh(k, problem.coordinates());
        }
        sign = subdivision != null ? -1 : 1;
        if (subdivision != null) {
            exact.add(subdivision.exact.sample(xs, ys));
            for (Direction direction : withGradient ? Direction.values() : new Direction[0]) {
                exact.add(subdivision.exact.derivative(direction).orElseThrow().sample(xs, ys));
            }
        }
        xTables = new Block[withGradient ? 2 : 1][];
        Arrays.setAll(xTables, this::xTables);
    }

    /** A summary of each strip, in order. A line is a single strip, so it is cut into runs that fit the cache and share the threads. */
    static <T> List<T> over(
            Problem problem,
            Field field,
            @Nullable Subdivision subdivision,
            Quadrature rule,
            boolean withGradient,
            Parallel parallel,
            Function<Sweep, Function<Strip, T>> summaries) {
        List<Panel> panels =
                subdivision != null ? subdivision.x : Panel.cellsOf(field.mesh().x());
        int length = field.mesh().dimension() == 1 ? LINE_RUN : panels.size();
        List<List<T>> runs = new ArrayList<>(Collections.nCopies((panels.size() + length - 1) / length, List.of()));
        parallel.forEach(runs.size(), run -> {
            List<Panel> own = List.copyOf(panels.subList(run * length, Math.min(panels.size(), (run + 1) * length)));
            Sweep sweep = new Sweep(problem, field, subdivision, own, rule, withGradient);
            runs.set(run, sweep.map(parallel, summaries.apply(sweep)));
        });
        return runs.stream().flatMap(List::stream).toList();
    }

    private void weigh(int panel, Coordinates coordinates) {
        double half = xPanels.get(panel).width() / 2;
        for (int point = 0, k = panel * rule.size(); point < rule.size(); point++, k++) {
            xWeights[k] = rule.weight(point)
                    * half
                    * (coordinates == Coordinates.CARTESIAN
                            ? 1
                            : coordinates.weight(xs.get(k).value()));
        }
    }

    private Block[] xTables(int derivative) {
        Function<Panel, Block> table =
                panel -> new Block(table(Direction.X, panel, derivative, 1, 1, rule.size()), 0, rule.size());
        Block whole = table.apply(Panel.cellOf(field.mesh().x(), 0));
        Block[] tables = new Block[xPanels.size()];
        Arrays.setAll(tables, k -> xPanels.get(k).isWholeCell() ? whole : table.apply(xPanels.get(k)));
        return tables;
    }

    /** A multiple of the reference basis, or of its derivative, at a panel's points, with the given strides between points and functions. */
    private double[] table(
            Direction direction, Panel panel, int derivative, double factor, int pointStride, int functionStride) {
        Quadrature points = direction == Direction.X ? rule : ruleY;
        int degree = field.space().degree(direction);
        double[] table = new double[points.size() * (degree + 1)];
        for (int point = 0; point < points.size(); point++) {
            double[] basis = Basis.evaluate(degree, derivative, panel.inCell(points.point(point)));
            for (int k = 0; k < basis.length; k++) {
                table[point * pointStride + k * functionStride] = factor * basis[k];
            }
        }
        return table;
    }

    /** One result for each strip, in order, so that sums do not depend on the number of threads. */
    private <T> List<T> map(Parallel parallel, Function<Strip, T> summary) {
        List<@Nullable T> results = new ArrayList<>(Collections.nCopies(yPanels.size(), null));
        int cells = field.mesh().y().cells();
        parallel.forEach((cells + CELL_ROWS_PER_TASK - 1) / CELL_ROWS_PER_TASK, task -> {
            int first = task * CELL_ROWS_PER_TASK;
            int end = Math.min(cells, first + CELL_ROWS_PER_TASK);
            Block rows = coefficientRows(first, end);
            int rowCount = (end - first) * degreeY() + 1;
            Block values = alongX(rows, rowCount, 0);
            Block slopes = withGradient ? alongX(rows, rowCount, 1) : values;
            Strip strip = new Strip();
            int components = withGradient ? 1 + field.mesh().dimension() : 1;
            for (int panel = 0; panel < yPanels.size(); panel++) {
                int cell = yPanels.get(panel).cell();
                if (cell >= first && cell < end) {
                    parallel.checkCancelled();
                    strip.panel = panel;
                    int row = (cell - first) * field.degree();
                    for (int component = 0; component < components; component++) {
                        alongY(strip, component, (component == 1 ? slopes : values).from(row, 0));
                    }
                    results.set(panel, summary.apply(strip));
                }
            }
        });
        return results.stream().<T>map(Objects::requireNonNull).toList();
    }

    private int degreeY() {
        return field.space().degree(Direction.Y);
    }

    /** Its first column is that of the first panel's cell. */
    private Block coefficientRows(int firstCell, int endCell) {
        int left = xPanels.get(0).cell() * field.degree();
        int width = (xPanels.get(xPanels.size() - 1).cell() + 1) * field.degree() + 1 - left;
        int count = (endCell - firstCell) * degreeY() + 1;
        double[] rows = new double[count * width];
        for (int row = 0; row < count; row++) {
            int j = firstCell * field.degree() + row;
            for (int i = 0; i < width; i++) {
                rows[row * width + i] = field.coefficient(left + i, j);
            }
        }
        return new Block(rows, 0, width);
    }

    private Block alongX(Block rows, int count, int derivative) {
        int q = rule.size();
        double[] values = new double[count * xs.size()];
        Block result = new Block(values, 0, xs.size());
        for (int k = 0; k < xPanels.size(); k++) {
            int cell = xPanels.get(k).cell();
            result.from(0, k * q)
                    .addProduct(
                            rows.from(0, (cell - xPanels.get(0).cell()) * field.degree()),
                            xTables[derivative][k],
                            count,
                            q,
                            field.degree() + 1);
            if (derivative > 0) {
                scalePanel(values, k * q, 2 / field.mesh().x().width(cell));
            }
        }
        return result;
    }

    private void scalePanel(double[] values, int firstPoint, double factor) {
        int q = rule.size();
        for (int start = firstPoint; start < values.length; start += xWeights.length) {
            for (int k = start; k < start + q; k++) {
                values[k] *= factor;
            }
        }
    }

    /** The components are e, ∂e/∂x and ∂e/∂y. */
    private void alongY(Strip strip, int component, Block rows) {
        double[] out = component == 0 ? strip.value : component == 1 ? strip.dx : strip.dy;
        int derivative = component / 2;
        double factor = derivative == 0 ? sign : sign * 2 / field.mesh().y().width(strip.cellY());
        if (exact.isEmpty()) {
            Arrays.fill(out, 0);
        } else {
            exact.get(component).fill(0, xs.size(), strip.firstRow(), strip.firstRow() + ruleY.size(), out);
        }
        int m = degreeY() + 1;
        new Block(out, 0, xs.size())
                .addProduct(
                        new Block(table(Direction.Y, yPanels.get(strip.panel), derivative, factor, m, 1), 0, m),
                        rows,
                        ruleY.size(),
                        xs.size(),
                        m);
        for (int k = 0; k < out.length && hasHoles; k++) {
            out[k] = strip.isActive(k) ? out[k] : 0;
        }
    }
}

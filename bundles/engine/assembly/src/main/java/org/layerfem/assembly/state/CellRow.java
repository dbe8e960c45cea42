package org.layerfem.assembly.state;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Mesh;
import org.layerfem.assembly.form.FormPlans;
import org.layerfem.assembly.form.Partial;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.numerics.Block;
import org.layerfem.sampling.Grid;

/** Takes functions to the Gauss points of one row of cells, and integrals back, by products along one direction at a time. For one thread. */
final class CellRow {
    private static final int ORDERS = 3;

    final Grid points;
    final int size;

    private final int cellY;
    private final int cells;
    private final int gridWidth;
    private final int width;
    private final FormPlans.Table x;
    private final FormPlans.Table y;

    /** By direction and order, at each point the factor from the reference cell, and that times the weight of the point. */
    private final double[][][] scales;

    private final double[][][] weights;

    private final double[][] lines = new double[ORDERS][];
    private final double[] integrals;

    /** The row above another has the same points in x, and shares what belongs to them. */
    CellRow(Assembly base, int cellY, @Nullable CellRow below) {
        Mesh mesh = base.space().mesh();
        this.cellY = cellY;
        x = base.plans.x;
        y = base.plans.y;
        cells = mesh.x().cells();
        gridWidth = base.space().size(Direction.X);
        width = cells * x.rule.size();
        size = width * y.rule.size();
        points = new Grid(
                below != null ? below.points.xs() : mesh.x().points(x.rule.points()),
                DoubleStream.of(y.rule.points())
                        .mapToObj(t -> mesh.y().point(cellY, t))
                        .toList());
        double height = mesh.y().width(cellY);
        double[] alongY = IntStream.range(0, y.rule.size())
                .mapToDouble(j -> height / 2 * y.rule.weight(j))
                .toArray();
        IntToDoubleFunction widths = k -> mesh.x().width(k / x.rule.size());
        scales = new double[][][] {
            below != null ? below.scales[0] : scaled(width, k -> 1, widths), scaled(alongY.length, j -> 1, j -> height)
        };
        double[] alongX = below != null ? below.weights[0][0] : base.region.weights(Direction.X, x.rule);
        weights = new double[][][] {
            below != null ? below.weights[0] : scaled(width, k -> alongX[k], widths),
            scaled(alongY.length, j -> alongY[j], j -> height)
        };
        Arrays.setAll(lines, order -> new double[y.functions * width]);
        integrals = new double[y.functions * cells * x.functions];
    }

    private static double[][] scaled(int count, IntToDoubleFunction value, IntToDoubleFunction width) {
        double[][] table = new double[ORDERS][count];
        for (int k = 0; k < count; k++) {
            table[0][k] = value.applyAsDouble(k);
            table[1][k] = table[0][k] * 2 / width.applyAsDouble(k);
            table[2][k] = table[1][k] * 2 / width.applyAsDouble(k);
        }
        return table;
    }

    /** Writes the derivatives of a function, by {@link Partial}, into those arrays that are not empty. */
    void evaluate(double[] grid, double[][] derivatives) {
        int done = 0;
        for (int which = 0; which < derivatives.length; which++) {
            if (derivatives[which].length > 0) {
                int orderX = Partial.ALL.get(which).order(Direction.X);
                int orderY = Partial.ALL.get(which).order(Direction.Y);
                if ((done & 1 << orderX) == 0) {
                    alongX(grid, orderX, y.functions == 1 ? derivatives[which] : lines[orderX]);
                    done |= 1 << orderX;
                }
                if (y.functions > 1) {
                    Arrays.fill(derivatives[which], 0);
                    new Block(derivatives[which], 0, width)
                            .addProduct(
                                    y.byPoint[orderY],
                                    new Block(lines[orderX], 0, width),
                                    y.rule.size(),
                                    width,
                                    y.functions);
                }
                if (which > 0) {
                    multiply(derivatives[which], scales[0][orderX], scales[1][orderY]);
                }
            }
        }
    }

    /** Neighbours share a vertex, so the rows of the first factor overlap. */
    private void alongX(double[] grid, int order, double[] out) {
        Arrays.fill(out, 0);
        for (int b = 0; b < y.functions; b++) {
            Block coefficients = new Block(grid, (cellY * (y.functions - 1) + b) * gridWidth, x.functions - 1);
            new Block(out, b * width, x.rule.size())
                    .addProduct(coefficients, x.byFunction[order], cells, x.rule.size(), x.functions);
        }
    }

    private void multiply(double[] values, double[] alongX, double[] alongY) {
        for (int j = 0; j < alongY.length; j++) {
            double factor = alongY[j];
            for (int i = 0, k = j * width; i < width; i++, k++) {
                values[k] *= factor * alongX[i];
            }
        }
    }

    /** Integrates what multiplies each derivative of v, for {@link #addIntegrals}. It uses up the integrands that are not empty. */
    void integrate(double[][] integrands) {
        Arrays.fill(integrals, 0);
        for (int orderX = 0; orderX < ORDERS; orderX++) {
            double[] summed = null;
            for (int test = 0; test < integrands.length; test++) {
                int orderY = Partial.ALL.get(test).order(Direction.Y);
                if (integrands[test].length > 0 && Partial.ALL.get(test).order(Direction.X) == orderX) {
                    multiply(integrands[test], weights[0][orderX], weights[1][orderY]);
                    summed = y.functions == 1 ? integrands[test] : addAlongY(integrands[test], orderY, summed == null);
                }
            }
            if (summed != null) {
                new Block(integrals, 0, x.functions)
                        .addProduct(
                                new Block(summed, 0, x.rule.size()),
                                x.byPoint[orderX],
                                y.functions * cells,
                                x.functions,
                                x.rule.size());
            }
        }
    }

    private double[] addAlongY(double[] integrand, int order, boolean isFirst) {
        if (isFirst) {
            Arrays.fill(lines[0], 0);
        }
        new Block(lines[0], 0, width)
                .addProduct(y.byFunction[order], new Block(integrand, 0, width), y.functions, width, y.rule.size());
        return lines[0];
    }

    void addIntegrals(double[] grid) {
        for (int b = 0, k = 0; b < y.functions; b++) {
            for (int cell = 0; cell < cells; cell++) {
                int first = index(cell, b * x.functions);
                for (int a = 0; a < x.functions; a++) {
                    grid[first + a] += integrals[k++];
                }
            }
        }
    }

    /** The place in the grid of one of a cell's functions. */
    int index(int cell, int local) {
        return (cellY * (y.functions - 1) + local / x.functions) * gridWidth
                + cell * (x.functions - 1)
                + local % x.functions;
    }

    /** Adds a multiple of ∫ |integrand| over each cell, with the size of one derivative of v, to the entries of its vertices. */
    void addSizes(double multiple, double[] integrand, Partial test, double[] grid) {
        multiply(integrand, weights[0][test.order(Direction.X)], weights[1][test.order(Direction.Y)]);
        double[] sums = new double[cells];
        for (int k = 0; k < size; k++) {
            sums[k % width / x.rule.size()] += multiple * Math.abs(integrand[k]);
        }
        for (int k = 0; k < 4 * cells; k++) {
            grid[index(k / 4, k % 2 * (x.functions - 1) + k / 2 % 2 * (y.functions - 1) * x.functions)] += sums[k / 4];
        }
    }

    /** Copies the values at one cell's points into their places in the row. */
    void setCell(int cell, double[] values, double[] row) {
        for (int j = 0; j < y.rule.size(); j++) {
            System.arraycopy(values, j * x.rule.size(), row, j * width + cell * x.rule.size(), x.rule.size());
        }
    }
}

package org.layerfem.assembly.system;

import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.LinearSystem;
import org.layerfem.api.operator.Parallel;
import org.layerfem.sampling.Grid;

/** The system A d = b − A x for the correction d to an approximate solution x. It trusts nothing that a solver did. */
public final class Residual extends DerivedSystem {
    private final double[] solution;
    private final int m;
    private final int rows;
    private final int width;

    /** The solution must be 0 wherever it has no unknown. */
    public Residual(LinearSystem system, double[] solution) {
        super(system);
        this.solution = solution;
        m = system.space().degree() + 1;
        rows = system.space().degree(Direction.Y) + 1;
        width = system.space().size(Direction.X);
    }

    @Override
    public CellReader reader() {
        CellReader original = system.reader();
        double[] local = new double[m * rows];
        return (cellX, cellY, matrix, load) -> {
            original.read(cellX, cellY, matrix, load);
            for (int b = 0; b < rows; b++) {
                System.arraycopy(solution, first(cellX, cellY) + b * width, local, b * m, m);
            }
            subtractProduct(matrix, local, load);
        };
    }

    /** max |rᵢ| / (‖aᵢ‖₁ ‖x‖∞ + |rᵢ|) over the rows: the relative change of the rows that would make x exact. */
    public double backwardError(Parallel parallel) {
        double[] residual = new double[solution.length];
        double[] rowSums = new double[solution.length];
        Tiles.forEachStrip(space(), parallel, strip -> addStrip(strip, residual, rowSums));
        joinSeams(residual);
        joinSeams(rowSums);
        double size = Grid.largest(solution);
        double worst = 0;
        for (int j = 0; j < space().size(Direction.Y); j++) {
            worst = worstOfRow(j, residual, rowSums, size, worst);
        }
        return worst;
    }

    /** Gives both copies of a periodic unknown the sum of their entries. */
    private void joinSeams(double[] grid) {
        for (int first = 0; first < grid.length && isPeriodic(Direction.X); first += width) {
            join(grid, first, first + width - 1);
        }
        for (int first = 0; first < width && isPeriodic(Direction.Y); first++) {
            join(grid, first, grid.length - width + first);
        }
    }

    private static void join(double[] grid, int a, int b) {
        grid[a] += grid[b];
        grid[b] = grid[a];
    }

    /** Few equations exceed the worst so far, and only for those is it asked whether they count. NaN stays. */
    private double worstOfRow(int j, double[] residual, double[] rowSums, double size, double worstSoFar) {
        double worst = worstSoFar;
        for (int i = 0; i < width; i++) {
            double r = Math.abs(residual[j * width + i]);
            double scale = rowSums[j * width + i] * size + r;
            if (!(r < worst * scale) && r != 0 && isUnknown(i, j)) {
                worst = Math.max(worst, r / scale);
            }
        }
        return worst;
    }

    private void addStrip(int strip, double[] residual, double[] rowSums) {
        CellReader reader = reader();
        double[] matrix = new double[m * rows * m * rows];
        double[] load = new double[m * rows];
        Tiles.forEachCell(system, strip, (x, y) -> {
            reader.read(x, y, matrix, load);
            for (int b = 0, row = 0; b < rows; b++) {
                for (int a = 0; a < m; a++, row++) {
                    residual[first(x, y) + b * width + a] += load[row];
                    rowSums[first(x, y) + b * width + a] += absoluteSum(matrix, row * load.length, load.length);
                }
            }
        });
    }

    private int first(int cellX, int cellY) {
        return (cellY * width + cellX) * (m - 1);
    }

    private static double absoluteSum(double[] values, int start, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += Math.abs(values[start + k]);
        }
        return sum;
    }

    public static void subtractProduct(double[] matrix, double[] vector, double[] load) {
        for (int row = 0; row < vector.length; row++) {
            double sum = 0;
            for (int column = 0; column < vector.length; column++) {
                sum += matrix[row * vector.length + column] * vector[column];
            }
            load[row] -= sum;
        }
    }
}

package org.layerfem.solver;

import java.util.Arrays;
import org.layerfem.api.ComputationException;
import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.LinearSystem;
import org.layerfem.api.operator.Parallel;
import org.layerfem.api.operator.Solver;

/** Gaussian elimination with partial pivoting in one dimension, where the matrix is a narrow band. */
final class Band implements Solver.Factorisation {
    private static final int CELLS_PER_TASK = 2048;

    private final LinearSystem system;
    private final int degree;
    private final int size;
    private final boolean periodic;

    /** The diagonals on each side of the main one. Pivoting doubles those above it. */
    private final int half;

    private final int stride;
    private final double[] entries;
    private final double[] load;

    /** Rows differ in size as much as cells do, so pivots are compared relative to these sums of their terms. */
    private final double[] rowSizes;

    private final int[] pivots;

    /** Assembles and factorises. The multipliers stay where they eliminated an entry. */
    Band(LinearSystem system, Parallel parallel) {
        this.system = system;
        degree = system.space().degree();
        periodic = system.isPeriodic(Direction.X);
        size = system.space().size() - (periodic ? 1 : 0);
        half = periodic ? 2 * degree + 1 : degree;
        stride = 3 * half + 1;
        entries = new double[Math.multiplyExact(size, stride)];
        load = new double[size];
        rowSizes = new double[size];
        pivots = new int[size];
        factorise(parallel);
    }

    private void factorise(Parallel parallel) {
        int tasks = (system.space().mesh().x().cells() + CELLS_PER_TASK - 1) / CELLS_PER_TASK;
        // Neighbours share a vertex, and in a ring so do the first and the last.
        parallel.forEach(tasks / 2, k -> assemble(2 * k));
        parallel.forEach((tasks - 1) / 2, k -> assemble(2 * k + 1));
        assemble(tasks - 1);
        for (int column = 0, reach = 0; column < size; column++) {
            pivots[column] = pivot(column);
            // A row reaches further than it did only by what it took from an earlier pivot row.
            reach = Math.max(reach, Math.min(size - 1, pivots[column] + half));
            eliminate(column, reach - column);
        }
    }

    /** The solution for the system's own load. */
    double[] solve() {
        return solve(load.clone());
    }

    @Override
    public double[] solve(double[] grid, Parallel parallel) {
        double[] ordered = new double[size];
        for (int i = 0; i < grid.length; i++) {
            ordered[place(i)] += system.isUnknown(i, 0) ? grid[i] : 0;
        }
        return solve(ordered);
    }

    private double[] solve(double[] values) {
        for (int column = 0; column < size; column++) {
            forward(column, values);
        }
        for (int row = size - 1; row >= 0; row--) {
            substitute(row, values);
        }
        if (!periodic) {
            return values;
        }
        double[] solution = new double[system.space().size()];
        Arrays.setAll(solution, i -> values[place(i)]);
        return solution;
    }

    /** A ring is numbered from its seam outwards on both sides in turn, which keeps it a band. */
    private int place(int i) {
        return !periodic ? i : i == size ? 0 : 2 * i < size ? 2 * i : 2 * (size - i) - 1;
    }

    private int at(int row, int column) {
        return row * stride + column - row + half;
    }

    private void assemble(int task) {
        int m = degree + 1;
        LinearSystem.CellReader reader = system.reader();
        double[] matrix = new double[m * m];
        double[] cellLoad = new double[m];
        int[] places = new int[m];
        for (int cell = task * CELLS_PER_TASK;
                cell < Math.min(system.space().mesh().x().cells(), (task + 1) * CELLS_PER_TASK);
                cell++) {
            reader.read(cell, 0, matrix, cellLoad);
            for (int a = 0; a < m; a++) {
                places[a] = placeOfUnknown(cell * degree + a);
            }
            addCell(places, matrix, cellLoad);
        }
    }

    /** A known coefficient has the place −1, and gets the equation x = 0. */
    private int placeOfUnknown(int i) {
        int row = place(i);
        if (system.isUnknown(i, 0)) {
            return row;
        }
        entries[at(row, row)] = 1;
        rowSizes[row] = 1;
        return -1;
    }

    private void addCell(int[] places, double[] matrix, double[] cellLoad) {
        for (int r = 0; r < places.length; r++) {
            if (places[r] >= 0) {
                int row = at(places[r], 0);
                double sum = 0;
                for (int c = 0; c < places.length; c++) {
                    if (places[c] >= 0) {
                        entries[row + places[c]] += matrix[r * places.length + c];
                        sum += Math.abs(matrix[r * places.length + c]);
                    }
                }
                rowSizes[places[r]] += sum;
                load[places[r]] += cellLoad[r];
            }
        }
    }

    private int pivot(int column) {
        int pivot = column;
        double largest = 0;
        int last = Math.min(size - 1, column + half);
        for (int row = column, k = at(row, column); row <= last; row++, k += stride - 1) {
            if (!(Math.abs(entries[k]) <= largest * rowSizes[row])) {
                largest = Math.abs(entries[k]) / rowSizes[row];
                pivot = row;
            }
        }
        if (largest == 0) {
            throw new ComputationException("the matrix is singular");
        }
        return pivot;
    }

    /** The pivot's row has so many entries after the pivot. */
    private void eliminate(int column, int length) {
        int top = at(column, column);
        if (pivots[column] != column) {
            swap(rowSizes, column, pivots[column]);
            for (int k = 0, other = at(pivots[column], column); k <= length; k++) {
                swap(entries, top + k, other + k);
            }
        }
        int last = at(Math.min(size - 1, column + half), column);
        for (int start = top + stride - 1; start <= last; start += stride - 1) {
            if (entries[start] != 0) {
                double factor = entries[start] / entries[top];
                for (int k = 1; k <= length; k++) {
                    entries[start + k] -= factor * entries[top + k];
                }
                entries[start] = factor;
            }
        }
    }

    private void forward(int column, double[] values) {
        swap(values, column, pivots[column]);
        for (int row = column + 1; row <= Math.min(size - 1, column + half); row++) {
            values[row] -= entries[at(row, column)] * values[column];
        }
    }

    private void substitute(int row, double[] values) {
        int diagonal = at(row, row);
        int count = Math.min(size - row - 1, 2 * half);
        values[row] = (values[row] - Sums.dot(entries, diagonal + 1, values, row + 1, count)) / entries[diagonal];
    }

    private static void swap(double[] values, int a, int b) {
        double value = values[a];
        values[a] = values[b];
        values[b] = value;
    }
}

package org.layerfem.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Ability;
import org.layerfem.api.operator.LinearSystem;
import org.layerfem.api.operator.Parallel;
import org.layerfem.api.operator.Solver;

/** A linear system as one sparse matrix in compressed columns, for solvers that need it whole. Each row is scaled to size 1.
 * A solver that reads only this has every {@link Ability}.
 */
public final class CompressedSystem {
    private final int[] order;
    private final int[] number;
    private final int[] columnStarts;
    private final int[] rows;
    private final double[] values;
    private final double[] load;

    /** The size that each row had. */
    private final double[] largest;

    private CompressedSystem(LinearSystem system, int[] order, Parallel parallel) {
        this.order = order;
        number = new int[system.space().size()];
        Arrays.fill(number, -1);
        for (int k = 0; k < order.length; k++) {
            number[order[k]] = k;
        }
        Arrays.setAll(number, index -> number[original(system, index)]);
        columnStarts = new int[order.length + 1];
        for (int k = 0; k < order.length; k++) {
            columnStarts[k + 1] = Math.addExact(columnStarts[k], neighbours(system, order[k]).length);
        }
        rows = new int[columnStarts[order.length]];
        for (int k = 0; k < order.length; k++) {
            int[] column = neighbours(system, order[k]);
            System.arraycopy(column, 0, rows, columnStarts[k], column.length);
        }
        values = new double[rows.length];
        load = new double[order.length];
        largest = new double[order.length];
        assemble(system, parallel);
        equilibrate();
    }

    /** Assembles the system, with its unknowns numbered in the order of the grid. */
    public static CompressedSystem of(LinearSystem system, Parallel parallel) {
        return of(system, IntStream.range(0, system.space().size()), parallel);
    }

    /** Assembles the system, with its unknowns numbered in the order in which a list of all grid indices names them. */
    public static CompressedSystem of(LinearSystem system, IntStream gridOrder, Parallel parallel) {
        int width = system.space().size(Direction.X);
        return new CompressedSystem(
                system,
                gridOrder
                        .filter(index ->
                                system.isUnknown(index % width, index / width) && original(system, index) == index)
                        .toArray(),
                parallel);
    }

    /** The first of the grid indices that a periodic system joins. */
    private static int original(LinearSystem system, int index) {
        int width = system.space().size(Direction.X);
        return wrapped(system, Direction.Y, index / width) * width + wrapped(system, Direction.X, index % width);
    }

    private static int wrapped(LinearSystem system, Direction direction, int k) {
        return system.isPeriodic(direction) ? Math.floorMod(k, system.space().size(direction) - 1) : k;
    }

    /** The sorted numbers of the unknowns that share a cell with a coefficient. */
    private int[] neighbours(LinearSystem system, int index) {
        int width = system.space().size(Direction.X);
        int[] xs = neighbours(system, Direction.X, index % width);
        return IntStream.of(neighbours(system, Direction.Y, index / width))
                .flatMap(y -> IntStream.of(xs).map(x -> number[y * width + x]))
                .filter(k -> k >= 0)
                .sorted()
                .distinct()
                .toArray();
    }

    private static int[] neighbours(LinearSystem system, Direction direction, int k) {
        int p = system.space().degree();
        return IntStream.rangeClosed(Math.floorDiv(k - 1, p) * p, (k / p + 1) * p)
                .map(other -> wrapped(system, direction, other))
                .filter(other -> other >= 0 && other < system.space().size(direction))
                .toArray();
    }

    private void assemble(LinearSystem system, Parallel parallel) {
        Space space = system.space();
        int m = space.degree() + 1;
        int[] local = new int[m * (space.degree(Direction.Y) + 1)];
        double[] matrix = new double[local.length * local.length];
        double[] cellLoad = new double[local.length];
        LinearSystem.CellReader reader = system.reader();
        for (int y = 0; y < space.mesh().y().cells(); y++) {
            parallel.checkCancelled();
            for (int x = 0; x < space.mesh().x().cells(); x++) {
                if (!system.isActive(x, y)) {
                    continue;
                }
                int first = (y * space.size(Direction.X) + x) * space.degree();
                Arrays.setAll(local, k -> number[first + k / m * space.size(Direction.X) + k % m]);
                reader.read(x, y, matrix, cellLoad);
                addCell(local, matrix, cellLoad);
            }
        }
    }

    private void addCell(int[] local, double[] matrix, double[] cellLoad) {
        for (int c = 0; c < local.length; c++) {
            if (local[c] < 0) {
                continue;
            }
            load[local[c]] += cellLoad[c];
            for (int r = 0; r < local.length; r++) {
                if (local[r] >= 0) {
                    values[Arrays.binarySearch(rows, columnStarts[local[c]], columnStarts[local[c] + 1], local[r])] +=
                            matrix[r * local.length + c];
                }
            }
        }
    }

    /** Rows differ in size as much as cells do, and pivoting within a column compares them. */
    private void equilibrate() {
        for (int k = 0; k < rows.length; k++) {
            largest[rows[k]] = Math.max(largest[rows[k]], Math.abs(values[k]));
        }
        Arrays.setAll(values, k -> values[k] / largest[rows[k]]);
        Arrays.setAll(load, row -> load[row] / largest[row]);
    }

    /** The number of unknowns. */
    public int size() {
        return order.length;
    }

    /** Where each column starts in {@link #rows} and {@link #values}, and then their length. The caller may change it. */
    public int[] columnStarts() {
        return columnStarts;
    }

    /** The row of each entry, ascending within a column. The caller may change it. */
    public int[] rows() {
        return rows;
    }

    /** The entries. The caller may change them. */
    public double[] values() {
        return values;
    }

    /** The right-hand side. The caller may change it. */
    public double[] load() {
        return load;
    }

    /** A solution laid out as a {@link Solver} returns it. */
    public double[] toGrid(double[] solution) {
        return IntStream.of(number).mapToDouble(k -> k < 0 ? 0 : solution[k]).toArray();
    }

    /** The right-hand side for a load that is laid out as a {@link Solver.Factorisation} gets it. */
    public double[] fromGrid(double[] grid) {
        double[] scaled = new double[order.length];
        for (int index = 0; index < grid.length; index++) {
            if (number[index] >= 0) {
                scaled[number[index]] += grid[index] / largest[number[index]];
            }
        }
        return scaled;
    }
}

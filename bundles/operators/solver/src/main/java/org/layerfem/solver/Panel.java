package org.layerfem.solver;

import org.layerfem.numerics.Block;

/**
 * Gauss–Jordan elimination within some rows of a front. Pivot row r is left as x_r = Σ w_j x_j over the later columns,
 * where the load's column has x = −1.
 *
 * <p>Pivots are chosen within a row, so the wildly different scales of the rows do not matter.
 */
final class Panel {
    private static final int SCALAR_ROWS = 4;

    /** The diagonal is kept unless another entry is this much larger: swapping columns is slow. */
    private static final double DIAGONAL_BIAS = 4;

    private final Front front;
    private final double threshold;

    /** The columns that take part, the panel's own first. The last is the load's. */
    private final Runs columns;

    private int firstRow;

    Panel(Front front, double threshold, Runs columns) {
        this.front = front;
        this.threshold = threshold;
        this.columns = columns;
    }

    /**
     * Reduces the rows [first, end).
     *
     * @return the first row with no enclosed entry above the threshold, relative to its largest, or else end. All rows
     *     of the panel are free of the pivots before it.
     */
    int reduce(int first, int end) {
        firstRow = first;

        return reduceByHalves(first, end);
    }

    private static int middle(int first, int end) {
        return first + (end - first + SCALAR_ROWS) / (2 * SCALAR_ROWS) * SCALAR_ROWS;
    }

    /** The recursion puts nearly all work into products. */
    private int reduceByHalves(int first, int end) {
        if (end - first <= SCALAR_ROWS) {
            return reduceFew(first, end);
        }
        int middle = middle(first, end);
        int reached = reduceByHalves(first, middle);
        substitute(first, reached, middle, end);
        if (reached == middle) {
            reached = reduceByHalves(middle, end);
            substitute(middle, reached, first, middle);
        }
        return reached;
    }

    /** Substitutes the pivots [firstPivot, endPivot) into the rows [first, end), in the columns that take part. */
    void substitute(int firstPivot, int endPivot, int first, int end) {
        for (int run = 0; run < columns.count(); run++) {
            int start = Math.max(endPivot, columns.start(run));
            front.from(first, start)
                    .addProduct(
                            front.from(first, firstPivot),
                            front.from(firstPivot, start),
                            end - first,
                            columns.end(run) - start,
                            endPivot - firstPivot);
        }
    }

    /** What {@link #reduce} did to the rows, as a square matrix. It left each multiplier in the place of the entry that it eliminated. */
    double[] rowOperations(int first, int reached, int end) {
        int size = end - first;
        double[] operations = new double[size * size];
        for (int r = 0; r < size; r++) {
            operations[r * size + r] = 1;
        }
        replay(first, end, reached, size, operations);
        return operations;
    }

    /** Up to here the rows have no entry beyond the column of the last. */
    private void replay(int first, int end, int reached, int size, double[] operations) {
        if (end - first <= SCALAR_ROWS) {
            for (int pivot = first; pivot < Math.min(end, reached); pivot++) {
                int row = (pivot - firstRow) * size;
                scale(operations, row, end - firstRow, -1 / front.data[front.row(pivot) + pivot]);
                for (int r = first; r < end; r++) {
                    if (r != pivot) {
                        addMultiple(
                                operations,
                                (r - firstRow) * size,
                                row,
                                end - firstRow,
                                front.data[front.row(r) + pivot]);
                    }
                }
            }
            return;
        }
        int middle = middle(first, end);
        Block low = new Block(operations, (first - firstRow) * size, size);
        Block high = low.from(middle - first, 0);
        replay(first, middle, reached, size, operations);
        high.addProduct(
                front.from(middle, first), low, end - middle, middle - firstRow, Math.min(middle, reached) - first);
        replay(middle, end, reached, size, operations);
        low.addProduct(
                front.from(first, middle), high, middle - first, end - firstRow, Math.min(end, reached) - middle);
    }

    private int reduceFew(int first, int end) {
        for (int pivot = first; pivot < end; pivot++) {
            if (!choosePivot(pivot)) {
                return pivot;
            }
            double factor = -1 / front.data[front.row(pivot) + pivot];
            for (int run = 0; run < columns.count(); run++) {
                int start = Math.max(pivot + 1, columns.start(run));
                int count = columns.end(run) - start;
                if (end - first == SCALAR_ROWS) {
                    reduceFour(first, pivot, factor, start, count);
                } else {
                    reduceFewer(first, end, pivot, factor, start, count);
                }
            }
        }
        return end;
    }

    /** Scales the pivot's row by the factor and substitutes it into the others, in some columns. */
    private void reduceFewer(int first, int end, int pivot, double factor, int start, int count) {
        scale(front.data, front.row(pivot) + start, count, factor);
        for (int r = first; r < end; r++) {
            if (r != pivot) {
                addMultiple(
                        front.data,
                        front.row(r) + start,
                        front.row(pivot) + start,
                        count,
                        front.data[front.row(r) + pivot]);
            }
        }
    }

    /** The same in one pass. */
    private void reduceFour(int first, int pivot, double factor, int start, int count) {
        double[] entries = front.data;
        int own = front.row(pivot);
        int a = front.row(first + (pivot - first + 1) % SCALAR_ROWS);
        int b = front.row(first + (pivot - first + 2) % SCALAR_ROWS);
        int c = front.row(first + (pivot - first + 3) % SCALAR_ROWS);
        double inA = entries[a + pivot];
        double inB = entries[b + pivot];
        double inC = entries[c + pivot];
        for (int k = start; k < start + count; k++) {
            double scaled = entries[own + k] * factor;
            entries[own + k] = scaled;
            entries[a + k] += inA * scaled;
            entries[b + k] += inB * scaled;
            entries[c + k] += inC * scaled;
        }
    }

    private boolean choosePivot(int r) {
        int column = largest(r);
        double best = size(r, column);
        if (size(r, r) * DIAGONAL_BIAS >= best && isStable(r, size(r, r))) {
            return true;
        }
        if (!isStable(r, best)) {
            return false;
        }
        front.swapColumns(r, column, firstRow);
        return true;
    }

    /** Whether a pivot of this size is above the threshold, relative to each entry that row r has on the rim. */
    private boolean isStable(int r, double pivot) {
        double[] entries = front.data;
        int row = front.row(r);
        double bound = pivot / threshold;
        for (int run = 0; run < columns.count(); run++) {
            int end = row + Math.min(front.size, columns.end(run));
            for (int k = row + Math.max(front.enclosed, columns.start(run)); k < end; k++) {
                if (Math.abs(entries[k]) > bound) {
                    return false;
                }
            }
        }
        return pivot > 0;
    }

    /** The column of the largest enclosed entry of row r that takes part, or −1. */
    private int largest(int r) {
        double[] entries = front.data;
        int row = front.row(r);
        int column = -1;
        double largest = 0;
        for (int run = 0; run < columns.count(); run++) {
            for (int c = Math.max(r, columns.start(run)), end = Math.min(front.enclosed, columns.end(run));
                    c < end;
                    c++) {
                if (Math.abs(entries[row + c]) > largest) {
                    largest = Math.abs(entries[row + c]);
                    column = c;
                }
            }
        }
        return column;
    }

    private double size(int r, int column) {
        return column < 0 ? 0 : Math.abs(front.data[front.row(r) + column]);
    }

    private static void scale(double[] entries, int start, int count, double factor) {
        for (int k = start; k < start + count; k++) {
            entries[k] *= factor;
        }
    }

    private static void addMultiple(double[] entries, int target, int source, int count, double factor) {
        for (int k = 0; k < count; k++) {
            entries[target + k] += factor * entries[source + k];
        }
    }
}

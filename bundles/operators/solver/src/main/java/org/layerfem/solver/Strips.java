package org.layerfem.solver;

/**
 * Matrices that are stored in strips of four rows, column after column. The last strip may have fewer.
 *
 * <p>A product with a vector is bound by memory. It reads such a matrix in one sweep, which is faster than row by row.
 */
final class Strips {
    private static final int ROWS = 4;

    /** A product reads so many entries beyond a matrix, and writes as many beyond its result. */
    static final int SLACK = ROWS - 1;

    private Strips() {}

    /** Sets row r of the rows × columns matrix that begins at {@code start}. */
    static void setRow(double[] entries, int start, int rows, int columns, int r, double[] values, int from) {
        int first = r - r % ROWS;
        int height = Math.min(ROWS, rows - first);
        for (int k = 0, at = start + first * columns + r % ROWS; k < columns; k++, at += height) {
            entries[at] = values[from + k];
        }
    }

    static void multiply(double[] entries, int start, int rows, int columns, double[] vector, double[] product) {
        for (int r = 0; r < rows; r += ROWS) {
            int height = Math.min(ROWS, rows - r);
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int k = 0, at = start + r * columns; k < columns; k++, at += height) {
                double x = vector[k];
                s0 += x * entries[at];
                s1 += x * entries[at + 1];
                s2 += x * entries[at + 2];
                s3 += x * entries[at + 3];
            }
            product[r] = s0;
            product[r + 1] = s1;
            product[r + 2] = s2;
            product[r + 3] = s3;
        }
    }
}

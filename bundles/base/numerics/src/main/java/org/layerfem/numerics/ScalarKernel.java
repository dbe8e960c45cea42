package org.layerfem.numerics;

/** C += A·B by scalar fused multiply-adds, with a 2 × 4 tile of C held in registers. */
final class ScalarKernel implements Kernel {
    private static final int COLUMN_BLOCK = 256;

    @Override
    public void addProduct(Block c, Block a, Block b, int rows, int columns, int depth) {
        int tiled = columns - columns % 4;
        for (int start = 0; start < tiled; start += COLUMN_BLOCK) {
            int end = Math.min(tiled, start + COLUMN_BLOCK);
            for (int i = 0; i < rows; i += 2) {
                for (int j = start; j < end; j += 4) {
                    tile(c, a, b, i, Math.min(i + 1, rows - 1), j, depth);
                }
            }
        }
        for (int j = tiled; j < columns; j++) {
            column(c, a, b, rows, j, depth);
        }
    }

    /** Rows i0 and i1 may be the same row: both copies are loaded before either is stored. */
    private static void tile(Block c, Block a, Block b, int i0, int i1, int j, int depth) {
        double[] cs = c.data;
        double[] as = a.data;
        double[] bs = b.data;
        int c0 = c.offset + i0 * c.stride + j;
        int c1 = c.offset + i1 * c.stride + j;
        int a0 = a.offset + i0 * a.stride;
        int a1 = a.offset + i1 * a.stride;
        double s00 = cs[c0];
        double s01 = cs[c0 + 1];
        double s02 = cs[c0 + 2];
        double s03 = cs[c0 + 3];
        double s10 = cs[c1];
        double s11 = cs[c1 + 1];
        double s12 = cs[c1 + 2];
        double s13 = cs[c1 + 3];
        for (int k = 0, row = b.offset + j; k < depth; k++, row += b.stride) {
            double x0 = as[a0 + k];
            double x1 = as[a1 + k];
            double y0 = bs[row];
            double y1 = bs[row + 1];
            double y2 = bs[row + 2];
            double y3 = bs[row + 3];
            s00 = Math.fma(x0, y0, s00);
            s01 = Math.fma(x0, y1, s01);
            s02 = Math.fma(x0, y2, s02);
            s03 = Math.fma(x0, y3, s03);
            s10 = Math.fma(x1, y0, s10);
            s11 = Math.fma(x1, y1, s11);
            s12 = Math.fma(x1, y2, s12);
            s13 = Math.fma(x1, y3, s13);
        }
        cs[c0] = s00;
        cs[c0 + 1] = s01;
        cs[c0 + 2] = s02;
        cs[c0 + 3] = s03;
        cs[c1] = s10;
        cs[c1 + 1] = s11;
        cs[c1 + 2] = s12;
        cs[c1 + 3] = s13;
    }

    private static void column(Block c, Block a, Block b, int rows, int j, int depth) {
        for (int i = 0; i < rows; i++) {
            double sum = c.data[c.offset + i * c.stride + j];
            for (int k = 0; k < depth; k++) {
                sum = Math.fma(a.data[a.offset + i * a.stride + k], b.data[b.offset + k * b.stride + j], sum);
            }
            c.data[c.offset + i * c.stride + j] = sum;
        }
    }
}

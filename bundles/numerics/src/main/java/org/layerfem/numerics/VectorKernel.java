package org.layerfem.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * C += A·B on the Vector API, with a tile of 4 rows × 2 vectors of C held in registers.
 *
 * <p>There is one tile routine and no masks, as vector code is very slow until the JIT has compiled it. At the
 * edges a tile's rows or vectors overlap. That is harmless: all of a tile is loaded before any of it is stored.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private static final int STRIP = 2 * LANES;

    /** From this size on, packing B pays. */
    private static final int PACKED_ROWS = 64;

    /** So many packed columns of B stay in the second-level cache while the rows of A pass. */
    private static final int COLUMN_BLOCK = 256;

    /** A new array for each product would push the fronts out of the cache. */
    private static final ThreadLocal<double[]> PACKED = ThreadLocal.withInitial(() -> new double[0]);

    private final Kernel narrow = new ScalarKernel();

    @Override
    public void addProduct(Block c, Block a, Block b, int rows, int columns, int depth) {
        if (columns < LANES) {
            narrow.addProduct(c, a, b, rows, columns, depth);
            return;
        }
        int done = rows >= PACKED_ROWS && columns >= PACKED_ROWS ? addPacked(c, a, b, rows, columns, depth) : 0;
        for (int i = 0; i < rows; i += 4) {
            for (int j = done, width; j < columns; j += width) {
                // Never leave fewer columns than a vector holds.
                int left = columns - j;
                width = left <= STRIP ? left : Math.min(STRIP, left - LANES);
                tile(
                        c.data,
                        c.offset + i * c.stride + j,
                        c.stride,
                        a.data,
                        a.offset + i * a.stride,
                        a.stride,
                        b.data,
                        b.offset + j,
                        b.stride,
                        rows - i - 1,
                        width - LANES,
                        depth);
            }
        }
    }

    /** Copies B, block by block, into the order in which the tiles read it. Returns the number of columns done. */
    private static int addPacked(Block c, Block a, Block b, int rows, int columns, int depth) {
        int whole = (columns - LANES) / STRIP * STRIP;
        double[] packed = PACKED.get();
        if (packed.length < COLUMN_BLOCK * depth) {
            packed = new double[COLUMN_BLOCK * depth];
            PACKED.set(packed);
        }
        for (int start = 0; start < whole; start += COLUMN_BLOCK) {
            int width = Math.min(COLUMN_BLOCK, whole - start);
            for (int k = 0; k < depth; k++) {
                packRow(b.data, b.offset + k * b.stride + start, width, packed, k * STRIP, depth);
            }
            for (int i = 0; i < rows; i += 4) {
                for (int j = 0; j < width; j += STRIP) {
                    tile(
                            c.data,
                            c.offset + i * c.stride + start + j,
                            c.stride,
                            a.data,
                            a.offset + i * a.stride,
                            a.stride,
                            packed,
                            j * depth,
                            STRIP,
                            rows - i - 1,
                            LANES,
                            depth);
                }
            }
        }
        return whole;
    }

    private static void packRow(double[] row, int from, int width, double[] packed, int to, int depth) {
        for (int j = 0; j < width; j += STRIP) {
            System.arraycopy(row, from + j, packed, to + j * depth, STRIP);
        }
    }

    private static void tile(
            double[] c,
            int c0,
            int cStride,
            double[] a,
            int a0,
            int aStride,
            double[] b,
            int b0,
            int bStride,
            int lastRow,
            int second,
            int depth) {
        int a1 = a0 + Math.min(1, lastRow) * aStride;
        int a2 = a0 + Math.min(2, lastRow) * aStride;
        int a3 = a0 + Math.min(3, lastRow) * aStride;
        int c1 = c0 + Math.min(1, lastRow) * cStride;
        int c2 = c0 + Math.min(2, lastRow) * cStride;
        int c3 = c0 + Math.min(3, lastRow) * cStride;
        DoubleVector s00 = DoubleVector.fromArray(SPECIES, c, c0);
        DoubleVector s01 = DoubleVector.fromArray(SPECIES, c, c0 + second);
        DoubleVector s10 = DoubleVector.fromArray(SPECIES, c, c1);
        DoubleVector s11 = DoubleVector.fromArray(SPECIES, c, c1 + second);
        DoubleVector s20 = DoubleVector.fromArray(SPECIES, c, c2);
        DoubleVector s21 = DoubleVector.fromArray(SPECIES, c, c2 + second);
        DoubleVector s30 = DoubleVector.fromArray(SPECIES, c, c3);
        DoubleVector s31 = DoubleVector.fromArray(SPECIES, c, c3 + second);
        for (int k = 0, row = b0; k < depth; k++, row += bStride) {
            DoubleVector left = DoubleVector.fromArray(SPECIES, b, row);
            DoubleVector right = DoubleVector.fromArray(SPECIES, b, row + second);
            DoubleVector x0 = DoubleVector.broadcast(SPECIES, a[a0 + k]);
            s00 = x0.fma(left, s00);
            s01 = x0.fma(right, s01);
            DoubleVector x1 = DoubleVector.broadcast(SPECIES, a[a1 + k]);
            s10 = x1.fma(left, s10);
            s11 = x1.fma(right, s11);
            DoubleVector x2 = DoubleVector.broadcast(SPECIES, a[a2 + k]);
            s20 = x2.fma(left, s20);
            s21 = x2.fma(right, s21);
            DoubleVector x3 = DoubleVector.broadcast(SPECIES, a[a3 + k]);
            s30 = x3.fma(left, s30);
            s31 = x3.fma(right, s31);
        }
        s00.intoArray(c, c0);
        s01.intoArray(c, c0 + second);
        s10.intoArray(c, c1);
        s11.intoArray(c, c1 + second);
        s20.intoArray(c, c2);
        s21.intoArray(c, c2 + second);
        s30.intoArray(c, c3);
        s31.intoArray(c, c3 + second);
    }
}

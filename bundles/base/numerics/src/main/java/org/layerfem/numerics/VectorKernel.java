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
            tiles(c, a, i, done, b.data, b.offset + done, b.stride, 1, rows, columns - done, depth);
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
                tiles(c, a, i, start, packed, 0, STRIP, depth, rows, width, depth);
            }
        }
        return whole;
    }

    private static void packRow(double[] row, int from, int width, double[] packed, int to, int depth) {
        for (int j = 0; j < width; j += STRIP) {
            System.arraycopy(row, from + j, packed, to + j * depth, STRIP);
        }
    }

    /**
     * All tiles in up to four rows, from the entry (i, first) of C on. A call for each would cost more than a shallow tile does.
     *
     * <p>The part of B for the tile that lies j columns further starts at {@code b0 + j * bStep}.
     */
    private static void tiles(
            Block target,
            Block factor,
            int i,
            int first,
            double[] b,
            int b0,
            int bStride,
            int bStep,
            int rows,
            int columns,
            int depth) {
        double[] a = factor.data;
        double[] c = target.data;
        int a0 = factor.offset + i * factor.stride;
        int a1 = factor.offset + Math.min(i + 1, rows - 1) * factor.stride;
        int a2 = factor.offset + Math.min(i + 2, rows - 1) * factor.stride;
        int a3 = factor.offset + Math.min(i + 3, rows - 1) * factor.stride;
        int c0 = target.offset + first + i * target.stride;
        int c1 = target.offset + first + Math.min(i + 1, rows - 1) * target.stride;
        int c2 = target.offset + first + Math.min(i + 2, rows - 1) * target.stride;
        int c3 = target.offset + first + Math.min(i + 3, rows - 1) * target.stride;
        for (int j = 0, width; j < columns; j += width) {
            // Never leave fewer columns than a vector holds.
            int rest = columns - j;
            width = rest <= STRIP ? rest : Math.min(STRIP, rest - LANES);
            int second = width - LANES;
            DoubleVector s00 = DoubleVector.fromArray(SPECIES, c, c0 + j);
            DoubleVector s01 = DoubleVector.fromArray(SPECIES, c, c0 + j + second);
            DoubleVector s10 = DoubleVector.fromArray(SPECIES, c, c1 + j);
            DoubleVector s11 = DoubleVector.fromArray(SPECIES, c, c1 + j + second);
            DoubleVector s20 = DoubleVector.fromArray(SPECIES, c, c2 + j);
            DoubleVector s21 = DoubleVector.fromArray(SPECIES, c, c2 + j + second);
            DoubleVector s30 = DoubleVector.fromArray(SPECIES, c, c3 + j);
            DoubleVector s31 = DoubleVector.fromArray(SPECIES, c, c3 + j + second);
            for (int k = 0, row = b0 + j * bStep; k < depth; k++, row += bStride) {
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
            s00.intoArray(c, c0 + j);
            s01.intoArray(c, c0 + j + second);
            s10.intoArray(c, c1 + j);
            s11.intoArray(c, c1 + j + second);
            s20.intoArray(c, c2 + j);
            s21.intoArray(c, c2 + j + second);
            s30.intoArray(c, c3 + j);
            s31.intoArray(c, c3 + j + second);
        }
    }
}

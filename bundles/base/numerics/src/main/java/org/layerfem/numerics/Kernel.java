package org.layerfem.numerics;

/** A way to compute C += A·B. Each entry gets its terms in the order of their index. */
interface Kernel {
    void addProduct(Block c, Block a, Block b, int rows, int columns, int depth);

    /** The fastest on this processor. */
    static Kernel fastest() {
        return hasFusedMultiplyAdd() ? new SwitchingKernel() : Kernel::addUnfused;
    }

    /** Java's emulation is a thousand times slower. It shows in that it drops the payload of a NaN. */
    static boolean hasFusedMultiplyAdd() {
        long marked = Double.doubleToRawLongBits(Double.NaN) + 1;
        return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(marked), 1, 1)) == marked;
    }

    static void addUnfused(Block c, Block a, Block b, int rows, int columns, int depth) {
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < depth; k++) {
                double factor = a.data[a.offset + i * a.stride + k];
                int target = c.offset + i * c.stride;
                int source = b.offset + k * b.stride;
                for (int j = 0; j < columns; j++) {
                    c.data[target + j] += factor * b.data[source + j];
                }
            }
        }
    }
}

package org.layerfem.numerics;

/**
 * Starts with the scalar kernel, and switches to the vector one after a fixed amount of work. They round alike, so no result
 * shows when. Vector code is twenty times slower until the JIT has optimised it, and that costs more than a small problem does.
 */
final class SwitchingKernel implements Kernel {
    /** In multiply-adds. The default mesh needs less. */
    private static final long SCALAR_WORK = 200_000_000;

    /** Smaller products gain little from vectors, and threads would fight over the count. */
    private static final long LEAST_COUNTED = 2048;

    private volatile Kernel kernel = new ScalarKernel();

    /** Not guarded: an update that is lost only delays the switch. */
    private long untilSwitch = SCALAR_WORK;

    @Override
    public void addProduct(Block c, Block a, Block b, int rows, int columns, int depth) {
        kernel.addProduct(c, a, b, rows, columns, depth);
        long work = (long) rows * columns * depth;
        if (untilSwitch > 0 && work >= LEAST_COUNTED) {
            untilSwitch -= work;
            if (untilSwitch <= 0) {
                switchToVectors();
            }
        }
    }

    private void switchToVectors() {
        try {
            kernel = new VectorKernel();
        } catch (LinkageError moduleAbsent) {
            // The scalar kernel stays.
        }
    }
}

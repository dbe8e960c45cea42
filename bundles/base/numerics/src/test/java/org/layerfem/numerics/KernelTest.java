package org.layerfem.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class KernelTest {
    /** Every edge of the tiles and of the packed blocks, in views with strides and offsets. */
    @Test
    void kernelsGiveTheTextbookProductAndTheFusedOnesRoundAlike() {
        SplittableRandom random = new SplittableRandom(1);
        int[] sizes = {1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 23, 64, 67, 300};
        for (int rows : sizes) {
            for (int columns : sizes) {
                int depth = 1 + random.nextInt(20);
                Block a = block(random, rows, depth);
                Block b = block(random, depth, columns);
                Block c = block(random, rows, columns);
                double[] expected = c.data.clone();
                for (int entry = 0; entry < rows * columns; entry++) {
                    int i = entry / columns;
                    int j = entry % columns;
                    for (int k = 0; k < depth; k++) {
                        expected[c.offset + i * c.stride + j] +=
                                a.data[a.offset + i * a.stride + k] * b.data[b.offset + k * b.stride + j];
                    }
                }
                Function<Kernel, double[]> product = kernel -> {
                    Block result = new Block(c.data.clone(), c.offset, c.stride);
                    kernel.addProduct(result, a, b, rows, columns, depth);
                    return result.data;
                };
                String shape = rows + " x " + columns;
                double[] fused = product.apply(new ScalarKernel());
                assertArrayEquals(expected, product.apply(Kernel::addUnfused), shape);
                assertArrayEquals(expected, fused, 1e-13, shape);
                assertArrayEquals(fused, product.apply(new VectorKernel()), shape);
            }
        }
    }

    /** This is five times the work after which the kernel switches. */
    @Test
    void noProductShowsWhenTheKernelSwitches() {
        SplittableRandom random = new SplittableRandom(3);
        Block a = block(random, 100, 50);
        Block b = block(random, 50, 100);
        Block first = new Block(new double[100 * 100], 0, 100);
        Kernel switching = new SwitchingKernel();
        switching.addProduct(first, a, b, 100, 100, 50);
        for (int repeat = 0; repeat < 2000; repeat++) {
            Block later = new Block(new double[100 * 100], 0, 100);
            switching.addProduct(later, a, b, 100, 100, 50);
            assertArrayEquals(first.data, later.data);
        }
    }

    @Test
    void theResultDoesNotDependOnHowTheRowsAreDivided() {
        SplittableRandom random = new SplittableRandom(2);
        Block a = block(random, 150, 30);
        Block b = block(random, 30, 101);
        Block whole = new Block(new double[150 * 101], 0, 101);
        Block parts = new Block(new double[150 * 101], 0, 101);
        whole.addProduct(a, b, 150, 101, 30);
        parts.addProduct(a, b, 13, 101, 30);
        parts.from(13, 0).addProduct(a.from(13, 0), b, 1, 101, 30);
        parts.from(14, 0).addProduct(a.from(14, 0), b, 136, 101, 30);
        assertArrayEquals(whole.data, parts.data);
    }

    @Test
    void aProductThatOverrunsAnArrayIsRefused() {
        Block small = new Block(new double[63], 0, 8);
        Block large = new Block(new double[64], 0, 8);
        assertThrows(IndexOutOfBoundsException.class, () -> small.addProduct(large, large, 8, 8, 8));
        assertThrows(IndexOutOfBoundsException.class, () -> large.addProduct(large, small, 8, 8, 8));
    }

    private static Block block(SplittableRandom random, int rows, int columns) {
        int offset = random.nextInt(5);
        int stride = columns + random.nextInt(5);
        return new Block(random.doubles(offset + (long) rows * stride, -1, 1).toArray(), offset, stride);
    }
}

package org.layerfem.numerics;

import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Starts with the scalar kernel, and shifts to the vector one once that is faster. They round alike, so no result shows when.
 *
 * <p>Vector code is twenty times slower than scalar code until the JIT has optimised it, and getting there costs more than a
 * small problem does. So after some work the two race on a made-up product now and then, which also makes the JIT act.
 */
final class GearedKernel implements Kernel {
    /** In multiply-adds, like the next two. The default mesh needs less. */
    private static final long FIRST_RACE = 200_000_000;

    /** Each pause is longer than the last by so much, so that races cost little where the JIT never optimises. */
    private static final long PAUSE_STEP = 20_000;

    /** Smaller products gain little from vectors, and threads would fight over the count. */
    private static final long LEAST_COUNTED = 2048;

    /** More than one tile of the widest vectors. The JIT would drop its code at the first branch that no race took. */
    private static final int RACE_COLUMNS = 24;

    private static final int RACE_ROWS = 96;
    private static final int RACE_DEPTH = 4;

    private final Kernel scalar = new ScalarKernel();
    private final ReentrantLock racing = new ReentrantLock();
    private volatile @Nullable Kernel vector;

    /** Not guarded: an update that is lost only delays a race. */
    private long untilRace = FIRST_RACE;

    private long pause;
    private long scalarNanos = Long.MAX_VALUE;

    @Override
    public void addProduct(Block c, Block a, Block b, int rows, int columns, int depth) {
        Kernel winner = vector;
        if (winner != null) {
            winner.addProduct(c, a, b, rows, columns, depth);
            return;
        }
        scalar.addProduct(c, a, b, rows, columns, depth);
        long work = (long) rows * columns * depth;
        if (work >= LEAST_COUNTED) {
            count(work);
        }
    }

    private void count(long work) {
        untilRace -= work;
        if (untilRace < 0 && racing.tryLock()) {
            try {
                race();
            } catch (LinkageError moduleAbsent) {
                untilRace = Long.MAX_VALUE;
            } finally {
                racing.unlock();
            }
        }
    }

    /** The scalar kernel's best time stands, so that it cannot lose by an interruption. */
    private void race() {
        Kernel rival = new VectorKernel();
        scalarNanos = Math.min(scalarNanos, nanos(scalar));
        if (nanos(rival) < scalarNanos && pause > 0) {
            vector = rival;
        }
        pause += PAUSE_STEP;
        untilRace = pause;
    }

    private static long nanos(Kernel kernel) {
        Block zeros = new Block(new double[RACE_COLUMNS], 0, 0);
        Block product = new Block(new double[RACE_COLUMNS], 0, 0);
        long start = System.nanoTime();
        kernel.addProduct(product, zeros, zeros, RACE_ROWS, RACE_COLUMNS, RACE_DEPTH);
        return System.nanoTime() - start;
    }
}

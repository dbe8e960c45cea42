package org.layerfem.solver;

import java.util.Arrays;

/** A set of indices as ascending ranges. Adjacent ranges merge. */
final class Runs {
    private int[] bounds = new int[8];
    private int count;
    private int total;

    void clear() {
        count = 0;
        total = 0;
    }

    void add(int start, int end) {
        total += end - start;
        if (count > 0 && end(count - 1) == start) {
            bounds[2 * count - 1] = end;
            return;
        }
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * count] = start;
        bounds[2 * count + 1] = end;
        count++;
    }

    /** The number of ranges. */
    int count() {
        return count;
    }

    /** The number of indices. */
    int total() {
        return total;
    }

    int start(int run) {
        return bounds[2 * run];
    }

    int end(int run) {
        return bounds[2 * run + 1];
    }

    /** The indices that lie in [from, to). */
    int[] between(int from, int to) {
        int[] indices = new int[total];
        int next = 0;
        for (int run = 0; run < count; run++) {
            for (int k = Math.max(from, start(run)); k < Math.min(to, end(run)); k++) {
                indices[next++] = k;
            }
        }
        return Arrays.copyOf(indices, next);
    }
}

package org.layerfem.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.operator.Parallel;

/** Cuts the one long row of a line into pieces that fit the cache and share the threads. The rows of a rectangle stay whole. */
final class Pieces {
    static final int LENGTH = 1024;

    private Pieces() {}

    /** Work on the cells or panels [first, end) of a row. */
    interface Work<T> {
        T on(int first, int end);
    }

    /** One result for each piece of a row with so many cells or panels, in order. */
    static <T> List<T> map(Mesh mesh, int count, Parallel parallel, Work<T> work) {
        int length = mesh.dimension() == 1 ? LENGTH : Math.max(1, count);
        List<@Nullable T> results = new ArrayList<>(Collections.nCopies((count + length - 1) / length, null));
        parallel.forEach(results.size(), k -> results.set(k, work.on(k * length, Math.min(count, (k + 1) * length))));
        return results.stream().<T>map(Objects::requireNonNull).toList();
    }

    /** The numbers of all pieces, end to end. */
    static double[] join(Mesh mesh, int count, Parallel parallel, Work<double[]> work) {
        List<double[]> parts = map(mesh, count, parallel, work);
        double[] all = new double[parts.stream().mapToInt(part -> part.length).sum()];
        int next = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, all, next, part.length);
            next += part.length;
        }
        return all;
    }
}

package org.layerfem.assembly.linear;

import java.util.BitSet;
import org.layerfem.api.model.Samples;

/** The samples of a coefficient, computed once for all passes over the cells. Callers ask for whole tiles. */
final class KeptTiles implements Samples {
    private final Samples samples;
    private final int width;

    /** Tile after tile, in one array, which the collector need not copy. */
    private final double[] values;

    /** The places of the tiles that it holds. */
    private final BitSet filled = new BitSet();

    /** For a grid with so many points in x and in y. */
    KeptTiles(Samples samples, int width, int height) {
        this.samples = samples;
        this.width = width;
        values = new double[Math.multiplyExact(width, height)];
    }

    @Override
    public void fill(int x0, int x1, int y0, int y1, double[] out) {
        int start = y0 * width + x0 * (y1 - y0);
        int count = (x1 - x0) * (y1 - y0);
        if (holds(start)) {
            System.arraycopy(values, start, out, 0, count);
        } else {
            samples.fill(x0, x1, y0, y1, out);
            System.arraycopy(out, 0, values, start, count);
            mark(start);
        }
    }

    private synchronized boolean holds(int start) {
        return filled.get(start);
    }

    private synchronized void mark(int start) {
        filled.set(start);
    }
}

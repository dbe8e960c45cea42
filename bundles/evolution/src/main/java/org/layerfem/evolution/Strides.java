package org.layerfem.evolution;

import java.util.Arrays;
import org.layerfem.analysis.Peaks;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Space;

/** Measures steps against the {@link Peaks} of the data in u. The estimate of a step that passes over one shows nothing of it. */
final class Strides {
    private final Space space;
    private final Peaks peaks;
    private final boolean isLinear;

    Strides(Problem stated, Space space) {
        this.space = space;
        peaks = new Peaks(stated, space.mesh());
        isLinear = stated.isLinear();
    }

    /** The most that u moves at a vertex, as a share of its way to the far end of a band ahead, or of the width of one that it is in. */
    double between(double[] before, double[] after) {
        if (isLinear) {
            return 0;
        }
        double[] from = atVertices(before);
        double[] to = atVertices(after);
        double stride = 0;
        for (Interval band : peaks.among(from, to)) {
            for (int k = 0; k < from.length; k++) {
                double ahead = to[k] > from[k] ? band.high() - from[k] : from[k] - band.low();
                stride = Math.max(stride, ahead < 0 ? 0 : Math.abs(to[k] - from[k]) / Math.max(ahead, band.length()));
            }
        }
        return stride;
    }

    private double[] atVertices(double[] coefficients) {
        int columns = space.mesh().x().cells() + 1;
        int rows = space.mesh().dimension() == 1 ? 1 : space.mesh().y().cells() + 1;
        int width = space.size(Direction.X);
        double[] values = new double[columns * rows];
        Arrays.setAll(values, k -> coefficients[(k / columns * width + k % columns) * space.degree()]);
        return values;
    }
}

package org.layerfem.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Layer;
import org.layerfem.api.model.LayerKind;
import org.layerfem.api.operator.MeshGenerator;
import org.layerfem.api.operator.Option;
import org.layerfem.api.operator.Settings;
import org.layerfem.numerics.STypeMesh;

/**
 * Bakhvalov's mesh. On [0, 1] with a layer at 0 its points are χ(i/n), where χ(t) = −a ln(1 − 2t) up to t = τ and
 * a = σ · width. Beyond τ, χ is the tangent that passes through (1, 1). Two layers take half the interval each.
 */
public final class Bakhvalov implements MeshGenerator {
    private static final double POLE = 0.5;
    private static final int BISECTIONS = 200;

    @Override
    public String name() {
        return "bakhvalov";
    }

    @Override
    public String description() {
        return "Bakhvalov's original mesh, graded without a jump in the cell size";
    }

    @Override
    public List<Option> options() {
        return List.of(STypeMesh.SIGMA);
    }

    @Override
    public Axis axis(Interval interval, Layer low, Layer high, Settings settings) {
        Axis.Builder axis = Axis.builder(interval);
        if (!low.exists() && !high.exists()) {
            return axis.addUniform(LayerKind.NONE, settings.n(), interval.length())
                    .build();
        }
        int parts = low.exists() && high.exists() ? 2 : 1;
        int cells = settings.n() / parts;
        double length = interval.length() / parts;
        double sigma = STypeMesh.sigma(settings);
        if (low.exists()) {
            double[] widths = widths(sigma * low.width() / length, cells);
            for (int i = 0; i < cells; i++) {
                axis.add(2 * i < cells ? low.kind() : LayerKind.NONE, length * widths[i]);
            }
        }
        if (high.exists()) {
            double[] widths = widths(sigma * high.width() / length, cells);
            for (int i = cells - 1; i >= 0; i--) {
                axis.add(2 * i < cells ? high.kind() : LayerKind.NONE, length * widths[i]);
            }
        }
        return axis.build();
    }

    private static double[] widths(double a, int cells) {
        // Working with gap = ½ − τ, which is of the size of a, keeps its digits.
        double gap = a >= POLE ? POLE : tangentGap(a);
        double knee = -a * Math.log(gap / POLE);
        double slope = (1 - knee) / (1 - POLE + gap);
        DoubleUnaryOperator chi = t -> POLE - t >= gap ? -a * Math.log1p(-t / POLE) : knee + slope * (t - POLE + gap);
        double[] widths = new double[cells];
        Arrays.setAll(widths, i -> chi.applyAsDouble((i + 1.0) / cells) - chi.applyAsDouble((double) i / cells));
        return widths;
    }

    /** Solves χ(τ) + χ′(τ)(1 − τ) = 1, whose left side falls as the gap grows. */
    private static double tangentGap(double a) {
        double low = a * (1 - POLE);
        double high = POLE;
        for (int step = 0; step < BISECTIONS; step++) {
            double gap = Math.sqrt(low) * Math.sqrt(high);
            if (-a * Math.log(gap / POLE) + a / gap * (1 - POLE + gap) > 1) {
                low = gap;
            } else {
                high = gap;
            }
        }
        return high;
    }
}

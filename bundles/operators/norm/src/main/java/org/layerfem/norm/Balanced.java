package org.layerfem.norm;

import org.layerfem.api.model.Analysis;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Layer;
import org.layerfem.api.model.LayerKind;
import org.layerfem.api.operator.Deviation;
import org.layerfem.api.operator.Norm;

/**
 * The norm in which every layer has a size near 1. A derivative is weighted with ε across exponential layers, and
 * with √ε across characteristic and reaction layers, which the energy norm hardly sees.
 */
public final class Balanced implements Norm {
    @Override
    public String name() {
        return "balanced";
    }

    @Override
    public String description() {
        return "The energy norm with sqrt(eps) in place of eps across layers of width sqrt(eps)";
    }

    @Override
    public double measure(Deviation error) {
        double sum = error.analysis().gamma() * error.squaredValue();
        for (Direction direction : Direction.values()) {
            sum += weight(error.analysis(), direction) * error.squaredDerivative(direction);
        }
        return Math.sqrt(sum);
    }

    private static double weight(Analysis analysis, Direction direction) {
        Layer low = analysis.layer(direction.low());
        Layer high = analysis.layer(direction.high());
        boolean convective = (low.exists() || high.exists())
                ? (low.kind() == LayerKind.EXPONENTIAL || high.kind() == LayerKind.EXPONENTIAL)
                : analysis.speed(direction) > 0;
        double eps = analysis.diffusion(direction);
        return convective ? eps : Math.sqrt(eps);
    }
}

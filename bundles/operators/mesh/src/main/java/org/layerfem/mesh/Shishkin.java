package org.layerfem.mesh;

import java.util.function.DoubleUnaryOperator;
import org.layerfem.api.operator.Settings;
import org.layerfem.numerics.STypeMesh;

/** φ(t) = 2t ln n. */
public final class Shishkin extends STypeMesh {
    @Override
    public String name() {
        return "shishkin";
    }

    @Override
    public String description() {
        return "Piecewise uniform; errors fall with ln(n)/n";
    }

    @Override
    protected DoubleUnaryOperator phi(Settings settings) {
        return t -> 2 * t * Math.log(settings.n());
    }

    @Override
    public double psi(Settings settings) {
        return 2 * Math.log(settings.n());
    }
}

package org.layerfem.mesh;

import java.util.function.DoubleUnaryOperator;
import org.layerfem.api.operator.Settings;
import org.layerfem.numerics.STypeMesh;

/** φ(t) = −ln(1 − 2t(1 − 1/n)). */
public final class BakhvalovShishkin extends STypeMesh {
    @Override
    public String name() {
        return "bakhvalov-shishkin";
    }

    @Override
    public String description() {
        return "Graded inside Shishkin's transition points; errors fall with 1/n";
    }

    @Override
    protected DoubleUnaryOperator phi(Settings settings) {
        return t -> -Math.log(1 - 2 * t + 2 * t / settings.n());
    }

    @Override
    public double psi(Settings settings) {
        return 2;
    }
}

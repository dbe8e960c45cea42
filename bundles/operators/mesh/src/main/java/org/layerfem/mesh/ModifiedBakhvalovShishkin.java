package org.layerfem.mesh;

import java.util.function.DoubleUnaryOperator;
import org.layerfem.api.operator.Settings;
import org.layerfem.numerics.STypeMesh;

/** The rational φ(t) = t/(q − t), with q = ½ + 1/(2 ln n). */
public final class ModifiedBakhvalovShishkin extends STypeMesh {
    @Override
    public String name() {
        return "modified-bakhvalov-shishkin";
    }

    @Override
    public String description() {
        return "Rational grading; errors fall with 1/n";
    }

    @Override
    protected DoubleUnaryOperator phi(Settings settings) {
        double q = 0.5 + 0.5 / Math.log(settings.n());
        return t -> t / (q - t);
    }

    /** |ψ′| = (1 + φ)² exp(−φ)/q ≤ 4/(e q), which is below 3 for every n. */
    @Override
    public double psi(Settings settings) {
        return 3;
    }
}

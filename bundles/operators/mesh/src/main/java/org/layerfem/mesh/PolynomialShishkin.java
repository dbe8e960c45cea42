package org.layerfem.mesh;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.layerfem.api.operator.Option;
import org.layerfem.api.operator.Settings;
import org.layerfem.numerics.STypeMesh;

/** φ(t) = (2t)ᵐ ln n. */
public final class PolynomialShishkin extends STypeMesh {
    private static final Option POWER = Option.of("power", "2", "m >= 1 in phi(t) = (2t)^m ln n");

    @Override
    public String name() {
        return "polynomial-shishkin";
    }

    @Override
    public String description() {
        return "Polynomially graded; errors fall with ln(n)^(1/m)/n";
    }

    @Override
    public List<Option> options() {
        return Stream.concat(super.options().stream(), Stream.of(POWER)).toList();
    }

    @Override
    protected DoubleUnaryOperator phi(Settings settings) {
        double m = power(settings);
        return t -> Math.pow(2 * t, m) * Math.log(settings.n());
    }

    /** |ψ′| = φ′ exp(−φ) is greatest where φ = (m − 1)/m. */
    @Override
    public double psi(Settings settings) {
        double m = power(settings);
        double peak = (m - 1) / m;
        return 2 * m * Math.pow(Math.log(settings.n()), 1 / m) * Math.pow(peak, peak) * Math.exp(-peak);
    }

    private static double power(Settings settings) {
        double m = settings.number(POWER.name());
        if (m < 1) {
            throw settings.refuse(POWER.name(), "must be at least 1, but is " + m);
        }
        return m;
    }
}

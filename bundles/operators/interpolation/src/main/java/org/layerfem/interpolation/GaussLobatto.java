package org.layerfem.interpolation;

import java.util.List;
import org.layerfem.numerics.Functional;
import org.layerfem.numerics.Quadrature;
import org.layerfem.numerics.TensorInterpolator;

/** Iₚ: the values at the zeros of (1 − t²) L′ₚ(t). */
public final class GaussLobatto extends TensorInterpolator {
    @Override
    public String name() {
        return "gauss-lobatto";
    }

    @Override
    public String description() {
        return "Values at the Gauss-Lobatto points";
    }

    @Override
    protected List<Functional> functionals(int degree) {
        return Functional.points(Quadrature.lobatto(degree + 1).points());
    }
}

package org.layerfem.interpolation;

import java.util.List;
import java.util.stream.IntStream;
import org.layerfem.numerics.Functional;
import org.layerfem.numerics.TensorInterpolator;

/** Jₚ: the values at equally spaced points. It is not superclose for p ≥ 3. */
public final class Equidistant extends TensorInterpolator {
    @Override
    public String name() {
        return "equidistant";
    }

    @Override
    public String description() {
        return "Values at equally spaced points";
    }

    @Override
    protected List<Functional> functionals(int degree) {
        return IntStream.rangeClosed(0, degree)
                .mapToObj(k -> Functional.point((2.0 * k - degree) / degree))
                .toList();
    }
}

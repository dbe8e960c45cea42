package org.layerfem.postprocessing;

import java.util.ArrayList;
import java.util.List;
import org.layerfem.numerics.Functional;
import org.layerfem.numerics.Quadrature;
import org.layerfem.numerics.TensorPostprocessor;

/** P_GL: of the 2p + 1 Gauss–Lobatto points of two cells, it interpolates at numbers 0, 1, 3, …, 2p − 1, 2p. */
public final class GaussLobatto extends TensorPostprocessor {
    @Override
    public String name() {
        return "gauss-lobatto";
    }

    @Override
    public String description() {
        return "Degree p + 1 on 2 x 2 cells, from values at every other Gauss-Lobatto point";
    }

    @Override
    protected List<Functional> functionals(int degree, double a) {
        Quadrature nodes = Quadrature.lobatto(degree + 1);
        List<Functional> functionals = new ArrayList<>(Functional.points(-1, 1));
        for (int k = 1; k < 2 * degree; k += 2) {
            functionals.add(Functional.point(
                    k <= degree
                            ? -1 + (nodes.point(k) + 1) / 2 * (a + 1)
                            : 1 + (nodes.point(k - degree) - 1) / 2 * (1 - a)));
        }
        return functionals;
    }
}

package org.layerfem.postprocessing;

import java.util.ArrayList;
import java.util.List;
import org.layerfem.numerics.Functional;
import org.layerfem.numerics.TensorPostprocessor;

/** P_vec, built from functionals that πₚ preserves, so that P_vec πₚ = P_vec. */
public final class VertexEdgeCell extends TensorPostprocessor {
    @Override
    public String name() {
        return "vertex-edge-cell";
    }

    @Override
    public String description() {
        return "Degree p + 1 on 2 x 2 cells, from vertex values and moments";
    }

    @Override
    protected List<Functional> functionals(int degree, double a) {
        List<Functional> functionals = new ArrayList<>(Functional.points(-1, 1));
        if (degree != 2) {
            functionals.add(Functional.point(a));
        }
        if (degree >= 2) {
            functionals.add(Functional.moment(-1, a, 0, degree));
            functionals.add(Functional.moment(a, 1, 0, degree));
        }
        for (int k = 1; k <= degree - 3; k++) {
            // In two parts, as the solution has a kink at a.
            functionals.add(Functional.moment(-1, a, k, degree).plus(Functional.moment(a, 1, k, degree)));
        }
        return functionals;
    }
}

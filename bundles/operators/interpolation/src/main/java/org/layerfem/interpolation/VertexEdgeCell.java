package org.layerfem.interpolation;

import java.util.ArrayList;
import java.util.List;
import org.layerfem.numerics.Functional;
import org.layerfem.numerics.TensorInterpolator;

/** πₚ: the values at the vertices, and the moments up to degree p − 2 on edges and cells. */
public final class VertexEdgeCell extends TensorInterpolator {
    @Override
    public String name() {
        return "vertex-edge-cell";
    }

    @Override
    public String description() {
        return "Vertex values, and moments on edges and cells";
    }

    @Override
    protected List<Functional> functionals(int degree) {
        List<Functional> functionals = new ArrayList<>(Functional.points(-1, 1));
        for (int k = 0; k <= degree - 2; k++) {
            functionals.add(Functional.moment(-1, 1, k, degree));
        }
        return functionals;
    }
}

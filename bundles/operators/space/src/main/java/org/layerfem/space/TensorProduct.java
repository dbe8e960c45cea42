package org.layerfem.space;

import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.ElementSpace;
import org.layerfem.api.operator.Settings;

/** Qₚ. */
public final class TensorProduct implements ElementSpace {
    @Override
    public String name() {
        return "q";
    }

    @Override
    public String description() {
        return "Q_p: degree p in each variable";
    }

    @Override
    public Space space(Mesh mesh, Settings settings) {
        return Space.of(mesh, settings.degree());
    }
}

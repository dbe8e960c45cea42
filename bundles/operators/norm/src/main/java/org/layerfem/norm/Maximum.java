package org.layerfem.norm;

import org.layerfem.api.operator.Deviation;
import org.layerfem.api.operator.Norm;

/** max |e|. */
public final class Maximum implements Norm {
    @Override
    public String name() {
        return "max";
    }

    @Override
    public String description() {
        return "The maximum norm, between the nodes too";
    }

    @Override
    public double measure(Deviation error) {
        return error.maximum();
    }
}

package org.layerfem.norm;

import org.layerfem.api.operator.Deviation;
import org.layerfem.api.operator.Norm;

/** ‖e‖. */
public final class L2 implements Norm {
    @Override
    public String name() {
        return "l2";
    }

    @Override
    public String description() {
        return "The L2 norm";
    }

    @Override
    public double measure(Deviation error) {
        return Math.sqrt(error.squaredValue());
    }
}

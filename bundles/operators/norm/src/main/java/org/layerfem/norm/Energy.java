package org.layerfem.norm;

import org.layerfem.api.operator.Deviation;
import org.layerfem.api.operator.Norm;

/** (∫∇e·K∇e + γ‖e‖²)^½. */
public final class Energy implements Norm {
    @Override
    public String name() {
        return "energy";
    }

    @Override
    public String description() {
        return "sqrt(eps |grad e|^2 + gamma |e|^2)";
    }

    @Override
    public double measure(Deviation error) {
        return Math.sqrt(squared(error));
    }

    static double squared(Deviation error) {
        return error.diffusionEnergy() + error.analysis().gamma() * error.squaredValue();
    }
}

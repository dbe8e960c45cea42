package org.layerfem.norm;

import org.layerfem.api.operator.Deviation;
import org.layerfem.api.operator.Norm;

/** (ε‖∇e‖² + γ‖e‖² + Σ δ‖b·∇e‖²)^½. */
public final class StreamlineDiffusion implements Norm {
    @Override
    public String name() {
        return "sd";
    }

    @Override
    public String description() {
        return "The energy norm with the sum of delta |b.grad e|^2 over the cells";
    }

    @Override
    public double measure(Deviation error) {
        return Math.sqrt(Energy.squared(error) + error.squaredStreamlineDerivative());
    }
}

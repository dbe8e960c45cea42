package org.layerfem.norm;

import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.Deviation;
import org.layerfem.api.operator.Norm;

/** ‖∇e‖. */
public final class H1 implements Norm {
    @Override
    public String name() {
        return "h1";
    }

    @Override
    public String description() {
        return "The H1 seminorm";
    }

    @Override
    public double measure(Deviation error) {
        return Math.sqrt(error.squaredDerivative(Direction.X) + error.squaredDerivative(Direction.Y));
    }
}

package org.layerfem.stepping;

import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Tableau;
import org.layerfem.api.operator.TimeStepper;

/** U = u + h k₁. */
public final class ImplicitEuler implements TimeStepper {
    @Override
    public String name() {
        return "implicit-euler";
    }

    @Override
    public String description() {
        return "The implicit Euler method: order 1, L-stable";
    }

    @Override
    public int order() {
        return 1;
    }

    @Override
    public Tableau tableau(double ratio, Settings settings) {
        return Tableau.empty().stage(0, 1);
    }
}

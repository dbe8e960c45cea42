package org.layerfem.stepping;

import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Tableau;
import org.layerfem.api.operator.TimeStepper;

/** U = u + h (k₀ + k₁)/2. It does not damp what is rough, so its first step is two implicit Euler steps, as Rannacher proposed. */
public final class CrankNicolson implements TimeStepper {
    @Override
    public String name() {
        return "crank-nicolson";
    }

    @Override
    public String description() {
        return "The trapezoidal rule after a damped first step: order 2, A-stable";
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public Tableau tableau(double ratio, Settings settings) {
        return ratio == 0
                ? Tableau.empty().stage(0, 0.5).stage(0, 0.5, 0.5)
                : Tableau.empty().stage(0.5, 0.5);
    }
}

package org.layerfem.stepping;

import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Tableau;
import org.layerfem.api.operator.TimeStepper;

/** The rate at the new time is that of the parabola through it and the two times before. The first step is an implicit Euler step. */
public final class Bdf2 implements TimeStepper {
    @Override
    public String name() {
        return "bdf2";
    }

    @Override
    public String description() {
        return "The backward differentiation formula of order 2, for any steps";
    }

    @Override
    public int order() {
        return 2;
    }

    @Override
    public Tableau tableau(double ratio, Settings settings) {
        return ratio == 0
                ? Tableau.empty().stage(0, 1)
                : Tableau.empty().twoStepStage(1 / (ratio * (ratio + 2)), 0, (ratio + 1) / (ratio + 2));
    }
}

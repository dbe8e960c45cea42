package org.layerfem.pipeline.operators;

import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Tableau;
import org.layerfem.api.operator.TimeStepper;
import org.layerfem.evolution.Scheme;

/** Makes a stepper ready for use, with its coefficients checked and its faults blamed on its bundle. */
public final class Schemes {
    private static final double ROUNDING = 1e-12;
    private static final int HIGHEST_ORDER = 12;

    private Schemes() {}

    public static Scheme of(Provider<TimeStepper> stepper, Settings settings) {
        int order = stepper.call(operator -> {
            if (operator.order() < 1 || operator.order() > HIGHEST_ORDER) {
                throw new IllegalArgumentException(
                        "its order must be from 1 to " + HIGHEST_ORDER + ", but is " + operator.order());
            }
            return operator.order();
        });
        return new Scheme(order, ratio -> stepper.call(operator -> checked(operator.tableau(ratio, settings), ratio)));
    }

    private static Tableau checked(Tableau tableau, double ratio) {
        if (tableau.stages() == 0) {
            throw new IllegalArgumentException("its tableau has no stage");
        }
        for (int stage = 1; stage <= tableau.stages(); stage++) {
            double share = tableau.abscissa(stage, ratio);
            if (share > 1 + ROUNDING || share < (stage == tableau.stages() ? 1 : 0) - ROUNDING) {
                throw new IllegalArgumentException("stage " + stage + " lies at " + share
                        + " of the step; all must lie from 0 to 1, and the last at 1");
            }
        }
        return tableau;
    }
}

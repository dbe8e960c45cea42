package org.layerfem.refinement;

import java.util.List;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.operator.Refiner;
import org.layerfem.api.operator.Settings;

/** Halves cells. */
public final class Bisection implements Refiner {
    @Override
    public String name() {
        return "bisection";
    }

    @Override
    public String description() {
        return "Halves the roughest columns and rows";
    }

    @Override
    public Mesh refine(Field solution, Indicators indicators, Settings settings) {
        return Marking.refine(solution.mesh(), indicators, (excess, lean) -> List.of(0.0));
    }
}

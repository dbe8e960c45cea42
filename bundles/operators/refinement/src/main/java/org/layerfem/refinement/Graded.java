package org.layerfem.refinement;

import java.util.List;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.operator.Refiner;
import org.layerfem.api.operator.Settings;

/** Cuts a cell nearer to where it is rough, which grades the mesh geometrically towards layers and singular points. */
public final class Graded implements Refiner {
    /** The ratio of geometric cells that serves a singularity best is about (√2 − 1)². */
    private static final double LEAST_SHARE = 0.17;

    /** A cell this far in excess, whose roughness lies at its very end, will need the next cut too. */
    private static final double FAR_OFF = 30;

    @Override
    public String name() {
        return "graded";
    }

    @Override
    public String description() {
        return "Cuts the roughest columns and rows, nearer to where they are rough";
    }

    @Override
    public Mesh refine(Field solution, Indicators indicators, Settings settings) {
        return Marking.refine(solution.mesh(), indicators, (excess, lean) -> {
            double share = Math.max(LEAST_SHARE, (1 - Math.abs(lean)) / 2);
            double sense = Math.signum(lean);
            return share == LEAST_SHARE && excess > FAR_OFF
                    ? List.of(sense * (1 - 2 * share), sense * (1 - 2 * share * share))
                    : List.of(sense * (1 - 2 * share));
        });
    }
}

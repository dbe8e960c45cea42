package org.layerfem.stabilisation;

import java.util.List;
import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.Ability;
import org.layerfem.api.operator.Cell;
import org.layerfem.api.operator.CellForm;
import org.layerfem.api.operator.Derivative;
import org.layerfem.api.operator.Option;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Stabilisation;

/** Galerkin least squares: Σ δ (Lu − f, Lv) with L = −εΔ + b·∇ + c, and the default δ of streamline diffusion. */
public final class LeastSquares implements Stabilisation {
    @Override
    public String name() {
        return "gls";
    }

    @Override
    public String description() {
        return "Galerkin least squares";
    }

    @Override
    public List<Option> options() {
        return List.of(StreamlineTerms.SCALE);
    }

    @Override
    public Terms terms(Settings settings) {
        double scale = StreamlineTerms.weight(settings, StreamlineTerms.SCALE);
        return new Terms() {
            @Override
            public double delta(Cell cell) {
                return scale * TimeScales.automatic(cell, settings);
            }

            @Override
            public void addTo(CellForm cell) {
                double delta = delta(cell);
                StreamlineTerms.add(delta, cell);
                // A term that does not vanish for v = 1 would make or destroy mass.
                cell.addResidual(cell.problem().isConservative() ? 0 : delta, cell.reaction(), Derivative.VALUE);
                cell.addResidual(-delta, cell.diffusion(Direction.X), Derivative.DXX);
                cell.addResidual(-delta, cell.diffusion(Direction.Y), Derivative.DYY);
            }
        };
    }

    @Override
    public boolean has(Ability ability) {
        return ability == Ability.ONE_DIMENSION || ability == Ability.GENERAL_EQUATION;
    }
}

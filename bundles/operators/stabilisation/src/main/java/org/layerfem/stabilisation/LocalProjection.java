package org.layerfem.stabilisation;

import java.util.List;
import org.layerfem.api.operator.Ability;
import org.layerfem.api.operator.Cell;
import org.layerfem.api.operator.CellForm;
import org.layerfem.api.operator.Option;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Stabilisation;

/**
 * One-level local projection: Σ δ (κ b·∇u, κ b·∇v), where κ removes the L² projection onto Qₚ₋₂ of the cell.
 *
 * <p>The term does not vanish for the exact solution, but is of order δ hᵖ⁻². So δ is of order h², which keeps the
 * order p, and it is 0 where the mesh resolves an exponential layer.
 */
public final class LocalProjection implements Stabilisation {
    @Override
    public String name() {
        return "lps";
    }

    @Override
    public String description() {
        return "One-level local projection of the streamline derivative";
    }

    @Override
    public List<Option> options() {
        return List.of(StreamlineTerms.SCALE);
    }

    @Override
    public Terms terms(Settings settings) {
        double scale = StreamlineTerms.weight(settings, StreamlineTerms.SCALE);
        List<Fluctuations> byDimension =
                List.of(new Fluctuations(settings.degree(), 1), new Fluctuations(settings.degree(), 2));
        return new Terms() {
            @Override
            public double delta(Cell cell) {
                double firstOrder = TimeScales.automatic(cell, settings);
                if (firstOrder == 0) {
                    return 0;
                }
                double crossing = TimeScales.crossing(cell) / settings.degree();
                return scale * Math.min(firstOrder, crossing * crossing / TimeScales.transit(cell));
            }

            @Override
            public void addTo(CellForm cell) {
                double delta = delta(cell);
                if (delta > 0) {
                    byDimension.get(cell.problem().dimension() - 1).add(delta, cell);
                }
            }
        };
    }

    @Override
    public boolean has(Ability ability) {
        return ability == Ability.ONE_DIMENSION || ability == Ability.GENERAL_EQUATION;
    }
}

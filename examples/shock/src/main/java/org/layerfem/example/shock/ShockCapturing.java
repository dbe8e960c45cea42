package org.layerfem.example.shock;

import java.util.List;
import java.util.stream.DoubleStream;
import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.Ability;
import org.layerfem.api.operator.CellForm;
import org.layerfem.api.operator.Derivative;
import org.layerfem.api.operator.Option;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Stabilisation;
import org.osgi.service.component.annotations.Component;

/**
 * Streamline diffusion, and beside it the artificial diffusion ν = C h |R|²/(|b||∇u|²) with the residual R of the current iterate. That vanishes
 * with R where the solution is resolved, and is at most that of upwinding.
 */
@Component(service = Stabilisation.class)
public final class ShockCapturing implements Stabilisation {
    @Override
    public String name() {
        return "shock-capturing";
    }

    @Override
    public String description() {
        return "Streamline diffusion with a residual-based artificial diffusion";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.of("strength", "1", "the factor C on the artificial diffusion"));
    }

    @Override
    public boolean has(Ability ability) {
        return ability == Ability.ONE_DIMENSION || ability == Ability.GENERAL_EQUATION;
    }

    @Override
    public Terms terms(Settings settings) {
        double strength = settings.number("strength");
        return new Terms() {
            @Override
            public boolean usesIterate() {
                return true;
            }

            @Override
            public void addTo(CellForm cell) {
                double[] bx = cell.convection(Direction.X);
                double[] by = cell.convection(Direction.Y);
                double speed = Math.hypot(size(bx), size(by));
                if (speed == 0) {
                    return;
                }
                double h = speed
                        / Math.max(size(bx) / cell.width(Direction.X), size(by) / cell.width(Direction.Y))
                        / settings.degree();
                // Where diffusion is strong enough, both terms fade.
                double need = Math.max(0, 1 - 2 * size(cell.diffusion(Direction.X)) / (speed * h));
                cell.addResidual(need * h / (2 * speed), bx, Derivative.DX);
                cell.addResidual(need * h / (2 * speed), by, Derivative.DY);
                double slope = Math.hypot(size(cell.iterate(Derivative.DX)), size(cell.iterate(Derivative.DY)));
                if (slope > 0) {
                    double roughness = Math.min(1, size(cell.residual()) / (speed * slope));
                    // The length along the flow would smear a parabolic layer across its thin cells.
                    double thickness = cell.problem().directions().stream()
                                    .mapToDouble(cell::width)
                                    .min()
                                    .orElseThrow()
                            / settings.degree();
                    cell.addDiffusion(need * strength * thickness * speed * roughness * roughness);
                }
            }
        };
    }

    /** The root mean square. */
    private static double size(double[] values) {
        return Math.sqrt(
                DoubleStream.of(values).map(value -> value * value).average().orElseThrow());
    }
}

package org.layerfem.stabilisation;

import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.Ability;
import org.layerfem.api.operator.Cell;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Stabilisation;

/** Streamline upwinding with δ = h/(2p|b|) · (coth Pe − 1/Pe), Pe = |b|h/(2pε), and h along the flow. */
public final class Supg implements Stabilisation {
    /** Below this Péclet number coth Pe − 1/Pe cancels, and its series takes over. */
    private static final double SMALL_PECLET = 1e-2;

    @Override
    public String name() {
        return "supg";
    }

    @Override
    public String description() {
        return "Streamline upwinding with the classical coth parameter on each cell";
    }

    @Override
    public Terms terms(Settings settings) {
        StreamlineTerms terms = cell -> delta(cell, settings);
        return terms;
    }

    private static double delta(Cell cell, Settings settings) {
        double bx = Math.abs(atCentre(cell, cell.convection(Direction.X)));
        double by = Math.abs(atCentre(cell, cell.convection(Direction.Y)));
        double hx = cell.width(Direction.X);
        double hy = cell.width(Direction.Y);
        double speed = Math.hypot(bx, by);
        double kx = atCentre(cell, cell.diffusion(Direction.X));
        double eps =
                speed == 0 ? kx : kx + (atCentre(cell, cell.diffusion(Direction.Y)) - kx) * (by / speed) * (by / speed);
        double h = (speed == 0
                        ? Math.min(hx, cell.problem().dimension() == 1 ? hx : hy)
                        : 1 / Math.max(bx / speed / hx, by / speed / hy))
                / settings.degree();
        double peclet = speed * h / (2 * eps);
        double delta = peclet < SMALL_PECLET
                ? h * h / (12 * eps) * (1 - peclet * peclet / 15)
                : h / (2 * speed) * (1 / Math.tanh(peclet) - 1 / peclet);
        return Math.min(delta, TimeScales.rate(cell, settings.degree()));
    }

    /** The middle Gauss point, or the mean of the four around the centre. */
    private static double atCentre(Cell cell, double[] values) {
        if (cell.problem().dimension() == 1) {
            return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
        }
        int q = (int) Math.round(Math.sqrt(values.length));
        int low = (q - 1) / 2;
        int high = q / 2;
        return (values[low * q + low] + values[low * q + high] + values[high * q + low] + values[high * q + high]) / 4;
    }

    @Override
    public boolean has(Ability ability) {
        return ability == Ability.ONE_DIMENSION || ability == Ability.GENERAL_EQUATION;
    }
}

package org.layerfem.stabilisation;

import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.Cell;
import org.layerfem.api.operator.Settings;

/** The times that bound a stable δ on a cell. All have the unit of δ, so scaling a problem does not change the method. */
final class TimeScales {
    private TimeScales() {}

    /** h/|b| with h along the flow: the least time in which the flow crosses the cell. Infinite where there is none. */
    static double crossing(Cell cell) {
        return Math.min(
                cell.width(Direction.X) / largest(cell.convection(Direction.X)),
                cell.width(Direction.Y) / largest(cell.convection(Direction.Y)));
    }

    /** The time in which the cell's flow would cross the whole domain. */
    static double transit(Cell cell) {
        return Math.min(
                cell.problem().domain(Direction.X).length() / largest(cell.convection(Direction.X)),
                cell.problem().domain(Direction.Y).length() / largest(cell.convection(Direction.Y)));
    }

    /** The δ up to which εΔu in the residual leaves the form coercive, by ‖v″‖² ≤ p²(p² − 1)‖v′‖²/h². */
    static double diffusion(Cell cell, int degree) {
        double rate = greatestDiffusion(cell, Direction.X) / Math.pow(cell.width(Direction.X), 2);
        if (cell.problem().dimension() == 2) {
            rate += greatestDiffusion(cell, Direction.Y) / Math.pow(cell.width(Direction.Y), 2);
        }
        double squared = Math.max(2, degree) * Math.max(2, degree);
        return 1 / (2 * squared * (squared - 1) * rate);
    }

    /** The δ up to which m ∂u/∂t in the residual leaves the mass matrix definite, by v(end)² ≤ (p + 1)²‖v‖²/h. */
    static double rate(Cell cell, int degree) {
        return cell.problem().time().isEmpty()
                ? Double.POSITIVE_INFINITY
                : crossing(cell) / (cell.problem().dimension() * (degree + 1) * (degree + 1));
    }

    /** The δ up to which cu in the residual leaves the form coercive. */
    static double reaction(Cell cell) {
        return 0.5 / largest(cell.reaction());
    }

    /** The default δ: h/(2p|b|) outside layers, (psi/n)² in the characteristic ones, and none in the others. */
    static double automatic(Cell cell, Settings settings) {
        Subdomain subdomain = Subdomain.of(cell);
        if (subdomain == Subdomain.EXPONENTIAL || subdomain == Subdomain.CORNER) {
            return 0;
        }
        double delta = Math.min(crossing(cell) / (2 * settings.degree()), rate(cell, settings.degree()));
        if (Double.isInfinite(delta)) {
            return 0;
        }
        if (subdomain == Subdomain.CHARACTERISTIC) {
            double scale = settings.psi() / settings.n();
            delta = Math.min(delta, scale * scale * transit(cell));
        }
        return Math.min(delta, Math.min(diffusion(cell, settings.degree()), reaction(cell)));
    }

    private static double greatestDiffusion(Cell cell, Direction direction) {
        return cell.problem().isDiffusionGiven()
                ? largest(cell.diffusion(direction))
                : cell.problem().eps();
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            if (Math.abs(value) > largest) {
                largest = Math.abs(value);
            }
        }
        return largest;
    }
}

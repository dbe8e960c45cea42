package org.layerfem.monotone.balance;

import java.util.Arrays;
import java.util.List;
import org.layerfem.api.model.Coordinates;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.monotone.lattice.Lattice;
import org.layerfem.monotone.lattice.Lines;
import org.layerfem.monotone.lattice.Lumping;
import org.layerfem.monotone.lattice.Rule;

/**
 * The transport between neighbours along one direction. A link carries −(K/h + a)Δu by diffusion, where K is the mean
 * over the two values of u. Scharfetter and Gummel's a = (K/h)(P coth P − 1), with P = σh/2K, keeps it monotone at any
 * speed σ, and is of second order where diffusion prevails.
 */
final class Links {
    /** Beyond these Péclet numbers the series and the limit of P coth P hold to round-off. */
    private static final double SMALL = 1e-3;

    private static final double LARGE = 20;

    /** From a node to its neighbour. */
    final int stride;

    /** By the low node of each link: how the balances of its low and its high node change with the u of each. */
    final double[] lowByLow;

    final double[] lowByHigh;
    final double[] highByLow;
    final double[] highByHigh;

    /** What leaves each node. */
    final double[] outflow;

    private final Equation equation;
    private final Lumping faces;
    private final double[] widths;
    private final Mean diffusion;
    private final Mean convection;
    private final boolean isConservative;
    private final boolean isStill;
    final boolean isLinear;
    private double lastTime = Double.NaN;

    /** Of the link in hand: K/h + a, and the derivatives of that by K/h and by σ/2. */
    private double conductance;

    private double byDiffusion;
    private double bySpeed;

    Links(Equation equation, Lattice lattice, Direction direction, List<Rule.Point> across) {
        this.equation = equation;
        Problem problem = equation.problem;
        Lines lines = lattice.along(direction);
        stride = lattice.node(direction, 1, 0);
        faces = new Lumping(
                problem,
                lattice,
                direction,
                Rule.ofFaces(lines, direction == Direction.X ? problem.coordinates() : Coordinates.CARTESIAN),
                across);
        widths = new double[faces.size()];
        Arrays.setAll(widths, k -> lines.width(direction == Direction.X ? k % lines.cells() : k / across.size()));
        diffusion = new Mean(equation, problem.diffusion(direction, direction), faces);
        convection = new Mean(equation, problem.convection(direction), faces);
        isStill = convection.datum.vanishes();
        isConservative = problem.isConservative();
        isLinear = !diffusion.datum.usesU && !convection.datum.usesU;
        lowByLow = new double[lattice.size()];
        lowByHigh = new double[lattice.size()];
        highByLow = new double[lattice.size()];
        highByHigh = new double[lattice.size()];
        outflow = new double[lattice.size()];
    }

    /** Whether a link's two balances cancel. */
    boolean conserves() {
        return isConservative || isStill;
    }

    void evaluate(double time, double[] u) {
        Arrays.fill(outflow, 0);
        boolean isKnown = isLinear
                && !Double.isNaN(lastTime)
                && (time == lastTime || !(diffusion.datum.usesTime || convection.datum.usesTime));
        lastTime = time;
        if (!isKnown) {
            assemble(time, faces.gather(u, 0), faces.gather(u, stride));
            return;
        }
        for (int k = 0; k + stride < u.length; k++) {
            double change = u[k + stride] - u[k];
            double carried = isConservative ? (lowByLow[k] + lowByHigh[k]) * u[k] : 0;
            outflow[k] += carried + lowByHigh[k] * change;
            outflow[k + stride] += highByHigh[k] * change - carried;
        }
    }

    private void assemble(double time, double[] low, double[] high) {
        List.of(lowByLow, lowByHigh, highByLow, highByHigh).forEach(entries -> Arrays.fill(entries, 0));
        Mean.Values k = diffusion.between(time, low, high);
        Mean.Values speed = isConservative && convection.datum.usesU ? null : convection.between(time, low, high);
        double[][] carried = {low, high};
        if (speed == null) {
            double[][] first = carried(time, low);
            double[][] second = carried(time, high);
            double[] roe = new double[low.length];
            Arrays.setAll(
                    roe,
                    s -> Math.abs(high[s] - low[s]) > 64 * equation.ramp(low[s])
                            ? (second[0][s] - first[0][s]) / (high[s] - low[s])
                            : (first[1][s] + second[1][s]) / 2);
            speed = new Mean.Values(roe, first[1], second[1]);
            carried[0] = first[0];
        }
        for (int s = 0; s < low.length; s++) {
            if (faces.weights[s] != 0) {
                double fromLow = convection.datum.usesU ? carried[0][s] : speed.means()[s] * low[s];
                addLink(s, high[s] - low[s], fromLow, k, speed);
            }
        }
    }

    /** G = bu, and its derivative. */
    private double[][] carried(double time, double[] u) {
        double[] inside = convection.inside(u);
        double[][] both = convection.withSlopes(time, inside);
        double[] b = both[0];
        double[] slope = both[1];
        double[][] carried = new double[2][u.length];
        for (int s = 0; s < u.length; s++) {
            carried[1][s] = b[s] + (Double.isFinite(slope[s]) ? slope[s] * inside[s] : 0);
            carried[0][s] = b[s] * inside[s] + carried[1][s] * (u[s] - inside[s]);
        }
        return carried;
    }

    /** σ is the mean speed plus half of its change over the link, so that a fan opens where the speed changes its sign. */
    private void addLink(int s, double change, double carried, Mean.Values k, Mean.Values speed) {
        double area = faces.weights[s];
        double mean = Math.max(0, k.means()[s]) / widths[s];
        double b = speed.means()[s];
        double first = speed.first()[s];
        double second = speed.second()[s];
        double spread = Math.abs(second - first) / 2;
        fit(mean, (Math.abs(b) + spread) / 2);
        // The derivatives of (K/h + a)Δu by the high u, and by minus the low one.
        double byHigh = conductance
                + byDiffusion * (Math.max(0, k.second()[s]) / widths[s] - mean)
                + bySpeed * (Math.signum(b) * (second - b) + spread) / 2;
        double byLow = conductance
                + byDiffusion * (Math.max(0, k.first()[s]) / widths[s] - mean)
                + bySpeed * (Math.signum(b) * (first - b) + spread) / 2;
        byHigh = Math.max(byHigh, second / 2);
        byLow = Math.max(byLow, -first / 2);
        int node = faces.nodes[s];
        double through = isConservative ? carried : 0;
        outflow[node] += area * (through + (b / 2 - conductance) * change);
        outflow[node + stride] += area * ((conductance + (isConservative ? -b : b) / 2) * change - through);
        lowByHigh[node] += area * (second / 2 - byHigh);
        highByLow[node] -= area * (first / 2 + byLow);
        lowByLow[node] += area * (byLow + (isConservative ? first : -first) / 2);
        highByHigh[node] += area * (byHigh + (isConservative ? -second : second) / 2);
    }

    private void fit(double diffusive, double halfSpeed) {
        double peclet = halfSpeed == 0 ? 0 : halfSpeed / diffusive;
        if (peclet < SMALL) {
            conductance = diffusive * (1 + peclet * peclet / 3);
            byDiffusion = 1;
            bySpeed = 2 * peclet / 3;
        } else if (peclet > LARGE) {
            conductance = halfSpeed;
            byDiffusion = 0;
            bySpeed = 1;
        } else {
            double coth = 1 + 2 / Math.expm1(2 * peclet);
            conductance = halfSpeed * coth;
            byDiffusion = peclet * peclet * (coth * coth - 1);
            bySpeed = coth - byDiffusion / peclet;
        }
    }
}

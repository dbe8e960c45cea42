package org.layerfem.assembly.boundary;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.layerfem.api.model.Basis;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Space;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.BoundarySegment;
import org.layerfem.sampling.Condition;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Wall;

/**
 * The terms of a wall with −K∇u·n = Au − G − T ∂u/∂t: the integral of that times v, and of (b·n)uv in the conservative form.
 *
 * <p>The weak form gives the condition the weight of the diffusion k across the wall. Where the flow enters, the truncation
 * error of the convection would overwhelm it. So its defect, over k, is added with the weight max(0, |b·n|h − k − |A|h), for
 * cells h deep.
 */
public final class EdgeIntegrals {
    private final Wall wall;
    private final Quadrature rule;
    private final Condition condition;
    private final boolean conservative;
    private final double[] weights;
    private final double[] extraWeight;
    private final double[][] basis;
    private final double[][] slopesAlong;

    /** The outward derivative of each function across the wall's cells. */
    private final double[] slopesAcross;

    public EdgeIntegrals(Wall wall, Space space, Quadrature rule) {
        this.wall = wall;
        this.rule = rule;
        int outward = wall.segment().facing().outward();
        conservative = wall.problem().isConservative();
        condition = new Condition(wall.problem(), wall.segment(), wall.points(rule));
        weights = wall.weights(rule);
        basis = new double[rule.size()][];
        slopesAlong = new double[rule.size()][];
        Arrays.setAll(basis, point -> Basis.evaluate(space.degree(wall.segment().along()), 0, rule.point(point)));
        Arrays.setAll(
                slopesAlong, point -> Basis.evaluate(space.degree(wall.segment().along()), 1, rule.point(point)));
        slopesAcross = Basis.evaluate(space.degree(), 1, outward);
        Arrays.setAll(slopesAcross, k -> slopesAcross[k] * outward * 2 / wall.depth());
        extraWeight = extraWeights();
    }

    /** The same wall with other values of its condition. */
    public EdgeIntegrals(EdgeIntegrals same, Condition condition) {
        this.condition = condition;
        wall = same.wall;
        rule = same.rule;
        conservative = same.conservative;
        weights = same.weights;
        basis = same.basis;
        slopesAlong = same.slopesAlong;
        slopesAcross = same.slopesAcross;
        extraWeight = extraWeights();
    }

    private double[] extraWeights() {
        double[] extra = new double[weights.length];
        for (int k = 0; k < extra.length && wall.segment().isNatural(); k++) {
            double excess = (-condition.outflow[k] - Math.abs(condition.transfer[k]))
                            * wall.depth()
                            / condition.normalDiffusion[k]
                    - 1;
            extra[k] = condition.normalDiffusion[k] > 0 ? Math.max(0, excess) : 0;
        }
        return extra;
    }

    private double ofValue(int k) {
        return (1 + extraWeight[k]) * condition.transfer[k] + (conservative ? condition.outflow[k] : 0);
    }

    /** The factor of the slope along the reference cell. */
    private double ofSlope(int k) {
        return 2
                / wall.axis().width(wall.first() + k / rule.size())
                * condition.crossDiffusion[k]
                * (condition.onDerivative ? -1 : extraWeight[k]);
    }

    /** At each point a function's value, its slope along the reference cell, and its outward slope. The grid has the given width. */
    public double[][] traces(double[] grid, int width) {
        double[][] traces = new double[3][weights.length];
        int own = wall.segment().facing().outward() < 0 ? 0 : slopesAcross.length - 1;
        for (int cell = 0; cell < wall.end() - wall.first(); cell++) {
            for (int b = 0; b < basis[0].length; b++) {
                double value = grid[index(cell, own, b, width)];
                double across = 0;
                for (int a = 0; a < slopesAcross.length; a++) {
                    across += slopesAcross[a] * grid[index(cell, a, b, width)];
                }
                for (int point = 0, k = cell * rule.size(); point < rule.size(); point++, k++) {
                    traces[0][k] += basis[point][b] * value;
                    traces[1][k] += slopesAlong[point][b] * value;
                    traces[2][k] += basis[point][b] * across;
                }
            }
        }
        return traces;
    }

    private int index(int cell, int across, int along, int width) {
        int i = wall.cell() * (slopesAcross.length - 1) + across;
        int j = (wall.first() + cell) * (basis[0].length - 1) + along;
        return wall.y(i, j) * width + wall.x(i, j);
    }

    /** What multiplies v at each point, in the wall's share of l(v) − a(u, v). */
    public double[] densities(double[][] traces) {
        double[] densities = new double[weights.length];
        for (int k = 0; k < densities.length; k++) {
            densities[k] = (1 + extraWeight[k]) * condition.supply[k]
                    - ofValue(k) * traces[0][k]
                    - ofSlope(k) * traces[1][k]
                    - extraWeight[k] * condition.normalDiffusion[k] * traces[2][k];
        }
        return densities;
    }

    /** The size of the terms in those. */
    public double[] sizes(double[][] traces) {
        double[] sizes = new double[weights.length];
        Arrays.setAll(sizes, k -> Math.abs(condition.supply[k]) + Math.abs(ofValue(k) * traces[0][k]));
        return sizes;
    }

    /** Adds ∫ density · v to the entry of each function v in a grid. */
    public void integrate(double[] densities, double[] grid, int width) {
        int own = wall.segment().facing().outward() < 0 ? 0 : slopesAcross.length - 1;
        for (int k = 0; k < densities.length; k++) {
            for (int b = 0; b < basis[0].length; b++) {
                grid[index(k / rule.size(), own, b, width)] += weights[k] * densities[k] * basis[k % rule.size()][b];
            }
        }
    }

    /** Adds the edge of one cell along the wall. */
    public void addTo(int cell, double[] matrix, double[] load) {
        addTo(cell, k -> 0, matrix, load);
    }

    /** The same with more transfer at each point, as a Jacobian has it. */
    public void addTo(int cell, IntToDoubleFunction moreTransfer, double[] matrix, double[] load) {
        int m = slopesAcross.length;
        int own = wall.segment().facing().outward() < 0 ? 0 : m - 1;
        for (int point = 0; point < rule.size(); point++) {
            int k = (cell - wall.first()) * rule.size() + point;
            double ofValue = ofValue(k) + moreTransfer.applyAsDouble(k);
            double ofSlope = ofSlope(k);
            for (int test = 0; test < basis[point].length; test++) {
                int row = wall.y(own, test) * m + wall.x(own, test);
                double weight = weights[k] * basis[point][test];
                load[row] += weight * (1 + extraWeight[k]) * condition.supply[k];
                for (int trial = 0; trial < basis[point].length; trial++) {
                    matrix[row * load.length + wall.y(own, trial) * m + wall.x(own, trial)] +=
                            weight * (ofValue * basis[point][trial] + ofSlope * slopesAlong[point][trial]);
                    for (int a = 0; a < m && extraWeight[k] > 0; a++) {
                        matrix[row * load.length + wall.y(a, trial) * m + wall.x(a, trial)] += weight
                                * extraWeight[k]
                                * condition.normalDiffusion[k]
                                * slopesAcross[a]
                                * basis[point][trial];
                    }
                }
            }
        }
    }

    /** ∫ −K∇u·n by the condition. In the conservative form the added defect counts too, so that the balance is exact. */
    public double flux(Field field) {
        BoundarySegment segment = wall.segment();
        Grid points = wall.grid(rule);
        double[] values = points.values(field);
        double[] along = points.values(field.derivative(segment.along()).orElseThrow());
        double[] across =
                points.values(field.derivative(segment.facing().normal()).orElseThrow());
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            double flux = condition.transfer[k] * values[k]
                    - condition.supply[k]
                    - (condition.onDerivative ? condition.crossDiffusion[k] * along[k] : 0);
            double defect = flux
                    + condition.normalDiffusion[k] * segment.facing().outward() * across[k]
                    + condition.crossDiffusion[k] * along[k];
            sum += weights[k] * (flux + (conservative && extraWeight[k] > 0 ? extraWeight[k] * defect : 0));
        }
        return sum;
    }
}

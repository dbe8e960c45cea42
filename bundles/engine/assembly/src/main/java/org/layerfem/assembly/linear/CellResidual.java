package org.layerfem.assembly.linear;

import java.util.Arrays;
import org.layerfem.api.model.Direction;
import org.layerfem.assembly.form.Coefficient;
import org.layerfem.assembly.form.FormPlans;
import org.layerfem.assembly.form.Partial;
import org.layerfem.assembly.system.Residual;
import org.layerfem.numerics.Block;
import org.layerfem.sampling.Grid;

/**
 * The residual l(v) − a(u, v) of one cell after another, from the derivatives of u at the Gauss points.
 *
 * <p>In a very thin cell the rows of a matrix sum to round-off in place of 0, which acts as a reaction. Here each derivative
 * is formed from differences along its own direction, so a function that is constant in that direction gives exactly 0.
 */
final class CellResidual extends CellTerms {
    private static final int FIRST_ORDER = 3;

    private final FormPlans.Table x;
    private final FormPlans.Table y;
    private final double[] pointWeights;

    private final double[][] derivatives;
    private final double[] strong;
    private final double[] differences;
    private final double[] half;
    private final double[] integrand;
    private final double[] part;
    private final double[] matrix;

    CellResidual(Assembly assembly) {
        super(assembly);
        x = assembly.plans.x;
        y = assembly.plans.y;
        pointWeights = new double[points];
        Arrays.setAll(pointWeights, k -> y.rule.weight(k / x.rule.size()) * x.rule.weight(k % x.rule.size()));
        derivatives = new double[TRIALS][points];
        strong = new double[points];
        integrand = new double[points];
        differences = new double[functions];
        part = new double[functions];
        half = new double[x.rule.size() * y.functions];
        matrix = new double[functions * functions];
    }

    /**
     * Writes the residual for each of the cell's functions.
     *
     * @param local the coefficients of u, with the Dirichlet data
     * @return the size of the terms that were summed, which is what rounding is relative to
     */
    double compute(int cellX, int cellY, double[] local, double[] residual) {
        double jacobian = start(cellX, cellY);
        evaluateAll(local);
        Arrays.fill(residual, 0);
        double size = 0;
        for (int test = 0; test < TESTS; test++) {
            if ((test < FIRST_ORDER || isWeighted(test))
                    && Partial.ALL.get(test).existsIn(assembly.space())) {
                size += jacobian * scales[test] * setIntegrand(test, -jacobian * scales[test]);
                integrate(test, residual);
            }
        }
        boolean hasMatrix = hasExtras || assembly.boundaries.hasAdditions(cellX, cellY);
        if (hasMatrix) {
            Arrays.fill(matrix, 0);
        }
        Arrays.fill(part, 0);
        finish(matrix, part);
        if (hasMatrix) {
            assembly.boundaries.addAdditions(cellX, cellY, matrix, part);
            size += Grid.largest(part) + Grid.largest(matrix) * Grid.largest(local);
            Residual.subtractProduct(matrix, local, part);
            add(part, residual);
        }
        return size;
    }

    /** Sets the derivatives of u that are needed, and Lu − f if there is a stabilisation. */
    private void evaluateAll(double[] local) {
        Arrays.setAll(strong, k -> -values(Coefficient.SOURCE)[k]);
        for (int which = 0; which < (weighted == 0 ? FIRST_ORDER : TRIALS); which++) {
            Partial partial = Partial.ALL.get(which);
            if (partial.existsIn(assembly.space()) && (which < FIRST_ORDER || !vanishes(partial.coefficient))) {
                evaluate(which, local);
                addProducts(partial.multiple, values(partial.coefficient), derivatives[which], strong);
            }
        }
    }

    private void evaluate(int which, double[] local) {
        int orderX = Partial.ALL.get(which).order(Direction.X);
        int orderY = Partial.ALL.get(which).order(Direction.Y);
        int m = x.functions;
        int q = x.rule.size();
        System.arraycopy(local, 0, differences, 0, functions);
        for (int first = 0; first < functions && orderX > 0; first += m) {
            differences[first + m - 1] -= differences[first];
            differences[first] = 0;
        }
        for (int first = 0; first < m && orderY > 0; first++) {
            differences[first + functions - m] -= differences[first];
            differences[first] = 0;
        }
        Arrays.fill(half, 0);
        new Block(half, 0, q).addProduct(new Block(differences, 0, m), x.byFunction[orderX], y.functions, q, m);
        double[] values = derivatives[which];
        Arrays.fill(values, 0);
        new Block(values, 0, q).addProduct(y.byPoint[orderY], new Block(half, 0, q), y.rule.size(), q, y.functions);
        for (int k = 0; k < values.length; k++) {
            values[k] *= scales[which];
        }
    }

    /** Sets what multiplies one derivative of v, and returns the integral of the sizes of Galerkin's terms in it. */
    private double setIntegrand(int test, double scale) {
        Arrays.fill(integrand, 0);
        double size = test == 0 ? addProducts(-1, values(Coefficient.SOURCE), ones, integrand) : 0;
        for (Partial.Term term : galerkin) {
            if (term.test() == test && !vanishes(term.coefficient())) {
                size += addProducts(term.sign(), values(term.coefficient()), derivatives[term.trial()], integrand);
            }
        }
        double[] weight = testWeights[test];
        double[] measure = coordinateWeight();
        for (int k = 0; k < integrand.length; k++) {
            integrand[k] = scale * pointWeights[k] * measure[k] * (integrand[k] + weight[k] * strong[k]);
        }
        return size;
    }

    /** Adds factor · a · b at each point, and returns the integral of its size over the reference cell. */
    private double addProducts(double factor, double[] a, double[] b, double[] sum) {
        double[] measure = coordinateWeight();
        double size = 0;
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * a[k] * b[k];
            size += pointWeights[k] * measure[k] * Math.abs(a[k] * b[k]);
        }
        return size;
    }

    /** Each derivative's share is summed by itself, so that a flux leaves one vertex exactly as it reaches the other. */
    private void integrate(int test, double[] residual) {
        Partial derivative = Partial.ALL.get(test);
        int q = x.rule.size();
        Arrays.fill(half, 0);
        new Block(half, 0, q)
                .addProduct(
                        y.byFunction[derivative.order(Direction.Y)],
                        new Block(integrand, 0, q),
                        y.functions,
                        q,
                        y.rule.size());
        Arrays.fill(part, 0);
        new Block(part, 0, x.functions)
                .addProduct(
                        new Block(half, 0, q), x.byPoint[derivative.order(Direction.X)], y.functions, x.functions, q);
        add(part, residual);
    }

    private static void add(double[] values, double[] sum) {
        for (int k = 0; k < values.length; k++) {
            sum[k] += values[k];
        }
    }
}

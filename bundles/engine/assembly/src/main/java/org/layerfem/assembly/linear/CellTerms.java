package org.layerfem.assembly.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.CellForm;
import org.layerfem.api.operator.Derivative;
import org.layerfem.assembly.form.Coefficient;
import org.layerfem.assembly.form.Partial;

/** The current cell with what its stabilisation adds: a weight w_D of the residual for some derivatives D, and entries. */
public class CellTerms extends CellData implements CellForm {
    static final int TESTS = Partial.TESTS;
    static final int TRIALS = Partial.ALL.size();

    final List<Partial.Term> galerkin;
    public final int functions;
    public final double[][] testWeights;

    /** For each derivative, the factor from the reference cell to this one. */
    final double[] scales = new double[TRIALS];

    /** One bit for each derivative that has a weight. */
    int weighted;

    public boolean hasExtras;

    final double[] ones;
    private final double[] extraMatrix;
    private final double[] extraLoad;

    public CellTerms(Assembly assembly) {
        super(assembly);
        galerkin = assembly.form.galerkin();
        functions = assembly.functions();
        ones = new double[points];
        Arrays.fill(ones, 1);
        testWeights = new double[TESTS][points];
        extraMatrix = new double[functions * functions];
        extraLoad = new double[functions];
    }

    /** Moves to a cell, asks the stabilisation for its terms, and returns the Jacobian. */
    public final double start(int cellX, int cellY) {
        moveTo(cellX, cellY);
        assembly.terms.addTo(this);
        double sx = 2 / width(Direction.X);
        double sy = 2 / width(Direction.Y);
        for (int k = 0; k < TRIALS; k++) {
            int orderX = Partial.ALL.get(k).order(Direction.X);
            int orderY = Partial.ALL.get(k).order(Direction.Y);
            scales[k] = (orderX == 0 ? 1 : orderX == 1 ? sx : sx * sx) * (orderY == 0 ? 1 : orderY == 1 ? sy : sy * sy);
        }
        return 1 / (sx * sy);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The cell's own array is known to vanish without a look at it.
    public final void addResidual(double scale, double[] weight, Derivative test) {
        if (requireFinite(scale) == 0
                || (assembly.problem.dimension() == 1 && test.order(Direction.Y) > 0)
                || (weight == values(Coefficient.BX) && vanishes(Coefficient.BX))
                || (weight == values(Coefficient.BY) && vanishes(Coefficient.BY))) {
            return;
        }
        double[] sum = testWeights[Partial.index(test)];
        double total = 0;
        for (int k = 0; k < sum.length; k++) {
            sum[k] += scale * weight[k];
            total += weight[k];
        }
        requireFinite(total);
        weighted |= 1 << Partial.index(test);
    }

    @Override
    public final void addResidual(double scale, Derivative test) {
        addResidual(scale, ones, test);
    }

    @Override
    public final double[] coordinateWeight() {
        return values(Coefficient.WEIGHT);
    }

    @Override
    public final void addEntry(int test, int trial, double value) {
        extraMatrix[test * functions + Objects.checkIndex(trial, functions)] += requireFinite(value);
        hasExtras = true;
    }

    @Override
    public final void addLoad(int test, double value) {
        extraLoad[test] += requireFinite(value);
        hasExtras = true;
    }

    @Override
    public final void addDiffusion(double viscosity) {
        if (requireFinite(viscosity) == 0) {
            return;
        }
        int m = assembly.plans.x.functions;
        int n = assembly.plans.y.functions;
        for (int inX = 0; inX < 2; inX++) {
            double[] alongX = assembly.plans.x.gram(inX, width(Direction.X), coordinateWeight());
            double[] alongY = assembly.plans.y.gram(1 - inX, width(Direction.Y), ones);
            for (int k = 0; k < extraMatrix.length; k++) {
                int test = k / functions;
                int trial = k % functions;
                extraMatrix[k] += viscosity * alongX[test % m * m + trial % m] * alongY[test / m * n + trial / m];
            }
        }
        hasExtras = true;
    }

    private static double requireFinite(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a term of the stabilisation is " + value);
        }
        return value;
    }

    public final boolean isWeighted(int test) {
        return (weighted & (1 << test)) != 0;
    }

    /** Adds the entries that were given one by one, and clears what the stabilisation left. */
    public final void finish(double[] matrix, double[] load) {
        for (int test = 0; test < TESTS; test++) {
            if (isWeighted(test)) {
                Arrays.fill(testWeights[test], 0);
            }
        }
        weighted = 0;
        if (hasExtras) {
            drain(extraMatrix, matrix);
            drain(extraLoad, load);
            hasExtras = false;
        }
    }

    private static void drain(double[] from, double[] to) {
        for (int k = 0; k < from.length; k++) {
            to[k] += from[k];
            from[k] = 0;
        }
    }
}

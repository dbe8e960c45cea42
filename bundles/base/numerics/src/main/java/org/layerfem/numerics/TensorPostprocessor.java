package org.layerfem.numerics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.MatrixMatrixMult_DDRM;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Basis;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Ability;
import org.layerfem.api.operator.Parallel;
import org.layerfem.api.operator.Postprocessor;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A postprocessor that fits one polynomial of degree p + 1 to each macro cell of 2 × 2 cells. A subclass lists the
 * one-dimensional functionals that the polynomial shares with the solution.
 */
@ConsumerType
public abstract class TensorPostprocessor implements Postprocessor {
    private static final int RUN = 1024;

    /** p + 2 functionals on the macro cell [−1, 1], whose cells meet at a. Among them are the values at both ends. */
    protected abstract List<Functional> functionals(int degree, double a);

    @Override
    public final int macroCells() {
        return 2;
    }

    @Override
    public final Field apply(Field solution, Parallel parallel) {
        Mesh mesh = solution.mesh();
        int p = solution.degree();
        Function<Axis, LineMap> along = axis -> new LineMap(matrices(axis, p, parallel), 2 * p + 1, 2 * p);
        return Field.of(
                Space.of(mesh, p + 1),
                LineMap.apply(along.apply(mesh.x()), LineMap.alongY(mesh, along), solution, parallel));
    }

    /** One for each macro cell. Within a run, those that are split alike share theirs. */
    private List<double[]> matrices(Axis axis, int p, Parallel parallel) {
        if (axis.cells() % 2 != 0) {
            throw new IllegalArgumentException(axis.cells() + " cells cannot be joined in pairs");
        }
        double[][] matrices = new double[axis.cells() / 2][];
        parallel.forEach((matrices.length + RUN - 1) / RUN, run -> {
            Projection cellwise = Projection.lobatto(p + 1);
            Map<Double, double[]> bySplit = new HashMap<>();
            for (int k = run * RUN; k < Math.min(matrices.length, (run + 1) * RUN); k++) {
                double a = (axis.width(2 * k) - axis.width(2 * k + 1)) / (axis.width(2 * k) + axis.width(2 * k + 1));
                matrices[k] = bySplit.computeIfAbsent(a, split -> matrix(p, split, cellwise));
            }
        });
        return List.of(matrices);
    }

    /** From the 2p + 1 coefficients on two cells to the 2p + 3 of the fitted polynomial on the same cells. */
    private double[] matrix(int p, double a, Projection cellwise) {
        int inputs = 2 * p + 1;
        double[] fitted = new Projection(functionals(p, a), p + 1).of(inputs, t -> piecewiseBasis(p, a, t));
        double[] restricted = cellwise.onHalves(a, p + 2, t -> Basis.evaluate(p + 1, 0, t));
        DMatrixRMaj product = new DMatrixRMaj(2 * p + 3, inputs);
        MatrixMatrixMult_DDRM.mult_small(
                DMatrixRMaj.wrap(2 * p + 3, p + 2, restricted), DMatrixRMaj.wrap(p + 2, inputs, fitted), product);
        return product.data;
    }

    private static double[] piecewiseBasis(int p, double a, double t) {
        double[] values = new double[2 * p + 1];
        double local = t <= a ? 2 * (t + 1) / (a + 1) - 1 : 1 + 2 * (t - 1) / (1 - a);
        System.arraycopy(Basis.evaluate(p, 0, local), 0, values, t <= a ? 0 : p, p + 1);
        return values;
    }

    @Override
    public boolean has(Ability ability) {
        return ability == Ability.ONE_DIMENSION;
    }
}

package org.layerfem.pipeline.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** What the Jacobian J of a model says at one point: the step of Gauss and Newton, and (JᵀJ)⁻¹. Directions that drown in its error bars are left out. */
final class Linearisation {
    /** A parameter with more than this share in such a direction is not determined. */
    private static final double SHARE = 0.02;

    private static final double ROUNDING = 1e-10;

    private final double[] lengths;
    private final SingularValueDecomposition parts;
    private final int rank;

    /** Of the columns that are free. Each is scaled to length 1. */
    Linearisation(double[][] jacobian, double[][] bars, IntPredicate isFree) {
        lengths = new double[jacobian[0].length];
        RealMatrix scaled = MatrixUtils.createRealMatrix(jacobian);
        double noise = ROUNDING;
        for (int k = 0; k < lengths.length; k++) {
            double length = scaled.getColumnVector(k).getNorm();
            double doubt = MatrixUtils.createRealMatrix(bars).getColumnVector(k).getNorm();
            lengths[k] = isFree.test(k) && length > 4 * doubt ? length : Double.POSITIVE_INFINITY;
            scaled.setColumnVector(k, scaled.getColumnVector(k).mapDivide(lengths[k]));
            noise = Math.hypot(noise, doubt / lengths[k]);
        }
        parts = new SingularValueDecomposition(scaled);
        double least = noise;
        rank = (int) DoubleStream.of(parts.getSingularValues())
                .filter(value -> value > least)
                .count();
    }

    /** The change of the parameters that best removes some residuals. */
    double[] step(double[] residuals) {
        double[] along = parts.getUT().operate(residuals);
        double[] sizes = parts.getSingularValues();
        Arrays.setAll(along, k -> k < rank ? along[k] / sizes[k] : 0);
        double[] step = parts.getV().operate(along);
        Arrays.setAll(step, k -> step[k] / lengths[k]);
        return step;
    }

    /** The length of the part of the residuals that it removes. Over s, that is the step in standard errors. */
    double reach(double[] residuals) {
        return Math.sqrt(DoubleStream.of(parts.getUT().operate(residuals))
                .limit(rank)
                .map(value -> value * value)
                .sum());
    }

    boolean determines(int parameter) {
        return IntStream.range(0, rank)
                        .mapToDouble(k -> Math.pow(parts.getV().getEntry(parameter, k), 2))
                        .sum()
                > 1 - SHARE * SHARE;
    }

    /** An entry of (JᵀJ)⁻¹, or NaN if one of its parameters is not determined. */
    double inverse(int row, int column) {
        double[] sizes = parts.getSingularValues();
        return determines(row) && determines(column)
                ? IntStream.range(0, rank)
                                .mapToDouble(k -> parts.getV().getEntry(row, k)
                                        * parts.getV().getEntry(column, k)
                                        / (sizes[k] * sizes[k]))
                                .sum()
                        / (lengths[row] * lengths[column])
                : Double.NaN;
    }
}

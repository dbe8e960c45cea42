package org.layerfem.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.layerfem.api.model.Basis;

/** A linear functional on [−1, 1]: a weighted sum of point values. */
public final class Functional {
    /** Gauss points beyond the degree of a moment's weight; enough for the layer functions that a mesh resolves. */
    private static final int MOMENT_POINTS = 8;

    private final double[] points;
    private final double[] weights;

    private Functional(double[] points, double[] weights) {
        this.points = points;
        this.weights = weights;
    }

    /** v ↦ v(t). */
    public static Functional point(double t) {
        if (!(Math.abs(t) <= 1)) {
            throw new IllegalArgumentException("the point " + t + " lies outside [-1, 1]");
        }
        return new Functional(new double[] {t}, new double[] {1});
    }

    /** v ↦ ∫ v·Lₖ over [from, to], with the Legendre polynomial of [−1, 1]. It is exact on polynomials of degree p + 1. */
    public static Functional moment(double from, double to, int k, int p) {
        Quadrature rule = Quadrature.gauss(Math.max(MOMENT_POINTS, p + 3));
        double[] points = new double[rule.size()];
        double[] weights = new double[rule.size()];
        for (int i = 0; i < points.length; i++) {
            points[i] = (from + to) / 2 + (to - from) / 2 * rule.point(i);
            weights[i] = (to - from) / 2 * rule.weight(i) * Basis.legendre(k, 0, points[i])[k];
        }
        return new Functional(points, weights);
    }

    /** The values at each of the points. */
    public static List<Functional> points(double... ts) {
        Functional[] values = new Functional[ts.length];
        for (int k = 0; k < ts.length; k++) {
            values[k] = point(ts[k]);
        }
        return List.of(values);
    }

    /** The sum of this functional and another. */
    public Functional plus(Functional other) {
        return new Functional(concat(points, other.points), concat(weights, other.weights));
    }

    private static double[] concat(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** All points at which the functionals look, ascending and each once. */
    static double[] support(List<Functional> functionals) {
        return functionals.stream()
                .flatMapToDouble(functional -> DoubleStream.of(functional.points))
                .sorted()
                .distinct()
                .toArray();
    }

    /** The matrix of each functional, by row, applied to each of a family of functions, by column. */
    static DMatrixRMaj apply(List<Functional> functionals, int count, DoubleFunction<double[]> family) {
        DMatrixRMaj matrix = new DMatrixRMaj(functionals.size(), count);
        for (int row = 0; row < functionals.size(); row++) {
            Functional functional = functionals.get(row);
            for (int i = 0; i < functional.points.length; i++) {
                double[] values = family.apply(functional.points[i]);
                for (int column = 0; column < count; column++) {
                    matrix.add(row, column, functional.weights[i] * values[column]);
                }
            }
        }
        return matrix;
    }
}

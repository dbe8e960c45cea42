package org.layerfem.numerics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.layerfem.api.model.Basis;

/** A rule on [−1, 1], with its points ascending and symmetric. */
public final class Quadrature {
    private static final int NEWTON_STEPS = 8;

    /** A rule is asked for again on every macro cell, and at every step whose numbers are read. */
    private static final Map<Integer, Quadrature> GAUSS = new ConcurrentHashMap<>();

    private static final Map<Integer, Quadrature> LOBATTO = new ConcurrentHashMap<>();

    private final double[] points;
    private final double[] weights;

    private Quadrature(int size) {
        points = new double[size];
        weights = new double[size];
    }

    /** The Gauss rule: the zeros of Lₙ. It is exact up to degree 2n − 1. */
    public static Quadrature gauss(int n) {
        return GAUSS.computeIfAbsent(n, Quadrature::findGauss);
    }

    private static Quadrature findGauss(int n) {
        Quadrature rule = new Quadrature(n);
        for (int i = 0; 2 * i < n; i++) {
            double t = zero(n, 0, -Math.cos(Math.PI * (i + 0.75) / (n + 0.5)));
            double slope = Basis.legendre(n, 1, t)[n];
            rule.setPair(i, t, 2 / ((1 - t * t) * slope * slope));
        }
        return rule;
    }

    /** The Gauss–Lobatto rule with n ≥ 2 points: ±1 and the zeros of L′ₙ₋₁. It is exact up to degree 2n − 3. */
    public static Quadrature lobatto(int n) {
        return LOBATTO.computeIfAbsent(n, Quadrature::findLobatto);
    }

    private static Quadrature findLobatto(int n) {
        int p = n - 1;
        Quadrature rule = new Quadrature(n);
        for (int i = 0; 2 * i < n; i++) {
            double t = i == 0 ? -1 : zero(p, 1, -Math.cos(Math.PI * (i + 0.25) / (p + 0.5)));
            double value = Basis.legendre(p, 0, t)[p];
            rule.setPair(i, t, 2 / (p * n * value * value));
        }
        return rule;
    }

    private static double zero(int degree, int derivative, double guess) {
        double t = guess;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            t -= Basis.legendre(degree, derivative, t)[degree] / Basis.legendre(degree, derivative + 1, t)[degree];
        }
        return t;
    }

    private void setPair(int i, double t, double weight) {
        int mirror = points.length - 1 - i;
        points[mirror] = -t;
        points[i] = i == mirror ? 0 : t;
        weights[mirror] = weight;
        weights[i] = weight;
    }

    /** The number of points. */
    public int size() {
        return points.length;
    }

    /** One point. */
    public double point(int i) {
        return points[i];
    }

    /** One weight. */
    public double weight(int i) {
        return weights[i];
    }

    /** A copy of the points. */
    public double[] points() {
        return points.clone();
    }
}

package org.layerfem.api.model;

/**
 * The hierarchical basis of degree p on [−1, 1].
 *
 * <p>Function 0 is (1 − t)/2 and function p is (1 + t)/2. For 0 &lt; k &lt; p, function k is the integrated
 * Legendre polynomial (Lₖ₊₁ − Lₖ₋₁)/√(4k + 2), which has degree k + 1 and vanishes at both ends. Degree 0 has the one
 * function 1.
 */
public final class Basis {
    private Basis() {}

    /** The p + 1 functions at t, or their first or second derivatives. */
    public static double[] evaluate(int degree, int derivative, double t) {
        double[] legendre = legendre(degree, derivative, t);
        if (degree == 0) {
            return legendre;
        }
        double[] values = new double[degree + 1];
        values[0] = (legendre[0] - legendre[1]) / 2;
        values[degree] = (legendre[0] + legendre[1]) / 2;
        for (int k = 1; k < degree; k++) {
            values[k] = (legendre[k + 1] - legendre[k - 1]) / Math.sqrt(4 * k + 2);
        }
        return values;
    }

    /** Σ cₖ φₖ(t) for the p + 1 coefficients from {@code start} on, where p ≥ 1. */
    static double sum(int degree, double t, double[] coefficients, int start) {
        double sum = (1 - t) / 2 * coefficients[start] + (1 + t) / 2 * coefficients[start + degree];
        double previous = 1;
        double legendre = t;
        for (int k = 1; k < degree; k++) {
            double next = nextLegendre(k, t, legendre, previous);
            sum += (next - previous) / Math.sqrt(4 * k + 2) * coefficients[start + k];
            previous = legendre;
            legendre = next;
        }
        return sum;
    }

    /** The derivative of {@link #sum}, by φ′ₖ = √(k + ½) Lₖ. The difference of the vertices is exact. */
    static double slopeOfSum(int degree, double t, double[] coefficients, int start) {
        double sum = (coefficients[start + degree] - coefficients[start]) / 2;
        double previous = 1;
        double legendre = t;
        for (int k = 1; k < degree; k++) {
            sum += Math.sqrt(k + 0.5) * legendre * coefficients[start + k];
            double next = nextLegendre(k, t, legendre, previous);
            previous = legendre;
            legendre = next;
        }
        return sum;
    }

    /** Lₖ₊₁ from Lₖ and Lₖ₋₁. */
    private static double nextLegendre(int k, double t, double legendre, double previous) {
        return ((2 * k + 1) * t * legendre - k * previous) / (k + 1);
    }

    /** The Legendre polynomials L₀ to Lₚ at t, or their derivatives of the given order. */
    public static double[] legendre(int degree, int derivative, double t) {
        double[] values = new double[degree + 1];
        if (derivative == 0) {
            values[0] = 1;
            for (int k = 0; k < degree; k++) {
                values[k + 1] = nextLegendre(k, t, values[k], k == 0 ? 0 : values[k - 1]);
            }
        } else {
            // L′ₖ₊₁ = L′ₖ₋₁ + (2k + 1) Lₖ
            double[] lower = legendre(degree, derivative - 1, t);
            for (int k = 0; k < degree; k++) {
                values[k + 1] = (k == 0 ? 0 : values[k - 1]) + (2 * k + 1) * lower[k];
            }
        }
        return values;
    }
}

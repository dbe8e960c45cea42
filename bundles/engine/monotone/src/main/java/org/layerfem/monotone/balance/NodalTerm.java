package org.layerfem.monotone.balance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.monotone.lattice.Lumping;

/**
 * A term that each node takes with its own u: a product of data, and perhaps of u itself. If the data depend on u, it is
 * taken to be linear between closely spaced values of u. So a jump becomes a steep ramp, and a root has a finite slope.
 */
final class NodalTerm {
    /** Between two such values, a rise of this share of the term's size that the derivative does not explain is a jump. */
    private static final double JUMP = 0x1p-30;

    final String key;
    final boolean usesTime;
    private final Equation equation;
    private final Lumping points;
    private final double sign;
    private final boolean timesU;
    private final List<Datum> factors;
    private final boolean usesU;

    /** The sums of the nodes, if the data do not depend on u. */
    private double[] sums = new double[0];

    private double timeOfSums;

    NodalTerm(Equation equation, String key, Lumping points, double sign, boolean timesU, Datum... factors) {
        this.equation = equation;
        this.key = key;
        this.points = points;
        this.sign = sign;
        this.timesU = timesU;
        this.factors = List.of(factors);
        usesU = this.factors.stream().anyMatch(factor -> factor.usesU);
        usesTime = this.factors.stream().anyMatch(factor -> factor.usesTime);
    }

    boolean isOn(Lumping others) {
        return points.equals(others);
    }

    boolean vanishes() {
        return factors.stream().anyMatch(Datum::vanishes);
    }

    /** The functions in it that depend on u. */
    Stream<ScalarFunction> nonlinear() {
        return factors.stream().filter(factor -> factor.usesU).map(factor -> factor.given);
    }

    /** Adds the term of each node, and its derivative. */
    void add(double time, double[] u, double[] values, double[] slopes) {
        if (usesU) {
            double[][] densities = ramped(time, points.gather(u, 0));
            points.addTo(values, 1, densities[0]);
            points.addTo(slopes, 1, densities[1]);
            return;
        }
        if (sums.length == 0 || (usesTime && time != timeOfSums)) {
            sums = new double[u.length];
            timeOfSums = time;
            points.addTo(sums, 1, product(time, new double[points.size()], -1, false));
        }
        for (int k = 0; k < sums.length; k++) {
            values[k] += timesU ? sums[k] * u[k] : sums[k];
            slopes[k] += timesU ? sums[k] : 0;
        }
    }

    /** The density at each point for the u there, with no ramp unless it has no value. */
    double[] exact(double time, double[] u) {
        double[] values = product(time, u, -1, timesU);
        double[] inside = product(time, DoubleStream.of(u).map(equation::inside).toArray(), -1, timesU);
        Arrays.setAll(values, k -> Double.isFinite(values[k]) ? values[k] : inside[k]);
        return values;
    }

    /** The same with ramps, and its derivative. */
    double[][] ramped(double time, double[] u) {
        double[] low = new double[u.length];
        double[] high = new double[u.length];
        double[] middle = new double[u.length];
        double least = equation.admissible.low().value();
        double greatest = equation.admissible.high().value();
        for (int k = 0; k < u.length; k++) {
            low[k] = equation.startOfRamp(u[k]);
            high[k] = equation.endOfRamp(low[k]);
            middle[k] = (low[k] + high[k]) / 2;
        }
        double[] atLow = product(time, low, -1, timesU);
        double[] atHigh = product(time, high, -1, timesU);
        double[] tangent = tangent(time, middle);
        double size = 0;
        for (double value : atHigh) {
            size = Double.isFinite(value) ? Math.max(size, Math.abs(value)) : size;
        }
        for (int k = 0; k < u.length; k++) {
            double width = high[k] - low[k];
            // At the very end of the range the data may be 0 times infinity.
            double first = low[k] == least && !Double.isFinite(atLow[k]) ? atHigh[k] - tangent[k] * width : atLow[k];
            double second = high[k] == greatest && !Double.isFinite(atHigh[k]) ? first + tangent[k] * width : atHigh[k];
            double secant = (second - first) / width;
            double slope =
                    !Double.isFinite(tangent[k]) || (secant - tangent[k]) * width > JUMP * size ? secant : tangent[k];
            double within = Math.max(low[k], Math.min(high[k], u[k]));
            // Beyond an end a storage goes on rising. A source that did would hold u where nothing does.
            tangent[k] = within == u[k] ? slope : key.equals(Storage.KEY) ? Math.max(0, slope) : 0;
            atLow[k] = first + secant * (within - low[k]) + tangent[k] * (u[k] - within);
        }
        return new double[][] {atLow, tangent};
    }

    /** By the product rule. */
    private double[] tangent(double time, double[] u) {
        double[] sum = timesU ? product(time, u, -1, false) : new double[u.length];
        for (int which = 0; which < factors.size(); which++) {
            if (factors.get(which).usesU) {
                double[] part = product(time, u, which, timesU);
                Arrays.setAll(sum, k -> sum[k] + part[k]);
            }
        }
        return sum;
    }

    /** With the derivative in place of one factor, or of none for −1. */
    private double[] product(double time, double[] u, int derived, boolean withU) {
        double[] product = new double[u.length];
        for (int k = 0; k < u.length; k++) {
            product[k] = withU ? sign * u[k] : sign;
        }
        for (int which = 0; which < factors.size(); which++) {
            double[] factor = (which == derived ? factors.get(which).slope() : factors.get(which)).at(time, u);
            for (int k = 0; k < u.length; k++) {
                product[k] *= factor[k];
            }
        }
        return product;
    }
}

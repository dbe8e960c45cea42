package org.layerfem.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Integrand;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.StateFunction.Variable;
import org.layerfem.sampling.Grid;

/** What an integrand may do in bands of u, ux or uy that lie between the points of a rule, as {@code 36 < u < 37} can. */
final class UnseenBands {
    /** An integrand's arguments are x, y and then these. */
    private static final List<Variable> VARIABLES = List.of(Variable.U, Variable.UX, Variable.UY);

    private static final int FIRST_VARIABLE = 2;

    /** Between its points a variable can pass their extreme by this share of their range. */
    private static final double OVERSHOOT = 0.1;

    private static final double TIE = 1e-9;

    private final Integrand integrand;

    /** For each variable, the ends of its bands. The outermost two are infinite. */
    private final List<double[]> ends = new ArrayList<>();

    UnseenBands(Integrand integrand, Field field) {
        this.integrand = integrand;
        Grid points =
                new Grid(field.mesh().x().points(-0.9, 0, 0.9), field.mesh().y().points(-0.9, 0, 0.9));
        List<ScalarFunction> functions = List.of(
                field,
                field.derivative(Direction.X).orElseThrow(),
                field.derivative(Direction.Y).orElseThrow());
        for (int k = 0; k < VARIABLES.size(); k++) {
            double reach = 4 * points.largest(functions.get(k));
            List<Double> levels = new ArrayList<>(List.of(Double.NEGATIVE_INFINITY));
            if (reach > 0 && Double.isFinite(2 * reach)) {
                levels.addAll(integrand.levels(VARIABLES.get(k), new Interval(-reach, reach)));
            }
            levels.add(Double.POSITIVE_INFINITY);
            ends.add(levels.stream().mapToDouble(Double::doubleValue).toArray());
        }
    }

    /**
     * What they may add to the integrand's mean on a piece.
     *
     * @param arguments x, y, u, ux and uy on a grid of the given width, which has the corners of the piece
     */
    double doubt(double[][] arguments, int width) {
        double doubt = 0;
        for (int k = 0; k < ends.size(); k++) {
            doubt += ends.get(k).length > 2 ? doubt(arguments, FIRST_VARIABLE + k, ends.get(k), width) : 0;
        }
        return doubt;
    }

    private double doubt(double[][] arguments, int which, double[] levels, int width) {
        double[] samples = arguments[which];
        double[] sorted = samples.clone();
        Arrays.sort(sorted);
        double least = sorted[0];
        double greatest = sorted[sorted.length - 1];
        double range = greatest - least;
        double from = least - (isAtCorner(samples, width, least, range) ? 0 : OVERSHOOT * range);
        double to = greatest + (isAtCorner(samples, width, greatest, range) ? 0 : OVERSHOOT * range);
        double doubt = 0;
        for (int band = 0, next = 0; band + 1 < levels.length; band++) {
            double low = Math.max(from, levels[band]);
            double high = Math.min(to, levels[band + 1]);
            while (next < sorted.length && sorted[next] < low) {
                next++;
            }
            if (low < high && (next == sorted.length || sorted[next] > high)) {
                double below = sorted[Math.max(0, next - 1)];
                double above = sorted[Math.min(sorted.length - 1, next)];
                // Near an extreme of the variable, a band takes the root of its share of the range.
                double share = Math.min(1, 2 * Math.sqrt((high - low) / range));
                doubt += share * height(arguments, which, below, (low + high) / 2, above);
            }
        }
        return doubt;
    }

    private static boolean isAtCorner(double[] samples, int width, double extreme, double range) {
        return IntStream.of(0, width - 1, samples.length - width, samples.length - 1)
                .anyMatch(corner -> Math.abs(samples[corner] - extreme) <= TIE * range);
    }

    /** The most by which the integrand leaves its chord, if the variable alone moves between two values at any of the points. */
    private double height(double[][] arguments, int which, double below, double middle, double above) {
        double[] low = valuesWith(arguments, which, below);
        double[] high = valuesWith(arguments, which, above);
        double[] between = valuesWith(arguments, which, middle);
        double share = above > below ? (middle - below) / (above - below) : 0;
        return IntStream.range(0, low.length)
                .mapToDouble(k -> Math.abs(between[k] - low[k] - share * (high[k] - low[k])))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private double[] valuesWith(double[][] arguments, int which, double value) {
        double[][] changed = arguments.clone();
        changed[which] = new double[arguments[which].length];
        Arrays.fill(changed[which], value);
        return integrand.values(changed[0], changed[1], changed[2], changed[3], changed[4]);
    }
}

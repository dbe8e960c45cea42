package org.layerfem.formula;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A table as a function, with its derivatives. Thread-safe. */
final class Interpolant {
    /** An argument may lie this share of its size outside the table, as rounding puts it there. */
    private static final double ROUNDING = 1e-12;

    /** A computed one may lie this share of the range outside. */
    private static final double OVERSHOOT = 1e-3;

    /** Bounds over more rows than this are those of the whole table. */
    private static final int MOST_SCANNED = 4096;

    final String name;
    final Table table;
    final String description;
    final List<Knots> knots;

    /** At the rows: the values, and for cubics the slopes in the first argument, in the second, and in both. */
    private final double[][] data;

    private final Bounds whole;

    Interpolant(String name, Table table) {
        this.name = name;
        this.table = table;
        description = table.toString();
        knots = IntStream.range(0, table.arity())
                .mapToObj(argument -> new Knots(table, argument))
                .toList();
        if (table.interpolation == Table.Interpolation.CUBIC) {
            data = new double[][] {
                table.values, slopes(table.values, 0), slopes(table.values, 1), new double[table.values.length]
            };
            double[] first = slopes(data[1], 1);
            double[] second = slopes(data[2], 0);
            Arrays.setAll(data[3], k -> (first[k] + second[k]) / 2);
        } else {
            data = new double[][] {table.values};
        }
        DoubleSummaryStatistics range = DoubleStream.of(table.values).summaryStatistics();
        whole = new Bounds(range.getMin(), range.getMax());
    }

    /** The weighted harmonic means of Fritsch and Butland (SIAM J. Sci. Stat. Comput. 5, 1984), and at the ends a limited parabola. */
    private double[] slopes(double[] values, int argument) {
        double[] axis = table.axes[argument];
        int stride = argument == 0 ? 1 : table.axes[0].length;
        double[] slopes = new double[values.length];
        for (int index = 0; index < values.length && axis.length > 1; index++) {
            int k = index / stride % axis.length;
            int near = Math.min(k, axis.length - 2);
            int far = Math.max(0, Math.min(axis.length - 2, k == 0 ? 1 : near - 1));
            double h = axis[near + 1] - axis[near];
            double g = axis[far + 1] - axis[far];
            double a = (values[index + (near + 1 - k) * stride] - values[index + (near - k) * stride]) / h;
            double b = (values[index + (far + 1 - k) * stride] - values[index + (far - k) * stride]) / g;
            if (k > 0 && k < axis.length - 1) {
                slopes[index] =
                        Math.signum(a) * Math.signum(b) > 0 ? 3 * (g + h) / ((h + 2 * g) / a + (2 * h + g) / b) : 0;
            } else {
                double parabola = ((2 * h + g) * a - h * b) / (g + h);
                slopes[index] = Math.max(Math.min(0, 3 * a), Math.min(Math.max(0, 3 * a), parabola));
            }
        }
        return slopes;
    }

    /** The range of one argument. */
    Bounds range(int argument) {
        double[] axis = table.axes[argument];
        return new Bounds(axis[0], axis[axis.length - 1]);
    }

    /** Whether the table has no value for an argument. */
    boolean refuses(int argument, double value) {
        double[] axis = table.axes[argument];
        double low = axis[0];
        double high = axis[axis.length - 1];
        double slack = ROUNDING * (Math.abs(low) + Math.abs(high));
        return Double.isNaN(value) || (!table.holds && (value < low - slack || value > high + slack));
    }

    /** A computed argument, moved into the range if it only overshoots. */
    double held(int argument, double value) {
        Bounds range = range(argument);
        double inside = Math.max(range.low(), Math.min(range.high(), value));
        return Math.abs(value - inside) <= OVERSHOOT * range.width() ? inside : value;
    }

    /** The complaint about a call outside the range. */
    String refusalOfEither(double a, double b) {
        return refuses(0, a) ? refusal(0, a) : refusal(1, b);
    }

    String refusal(int argument, double value) {
        return "the table " + name + " is asked for its value at " + value + ", but covers only "
                + range(argument).low() + " to " + range(argument).high()
                + "; check the units, add rows, or give it outside = \"hold\"";
    }

    /** The derivative of the given orders, of which the second and b count only with two arguments. */
    double at(int orderA, int orderB, double a, double b) {
        if (refuses(0, a) || (knots.size() == 2 && refuses(1, b))) {
            return Double.NaN;
        }
        int i = piece(0, a);
        if (knots.size() == 1) {
            return along(0, i, orderA, a, data[0], data[Math.min(1, data.length - 1)], i);
        }
        int j = piece(1, b);
        double[] values = new double[2];
        double[] slopes = new double[2];
        for (int k = 0; k < 2; k++) {
            int first = (j + k) * table.axes[0].length + i;
            values[k] = along(0, i, orderA, a, data[0], data[Math.min(1, data.length - 1)], first);
            slopes[k] = data.length == 1 ? 0 : along(0, i, orderA, a, data[2], data[3], first);
        }
        return along(1, j, orderB, b, values, slopes, 0);
    }

    private int piece(int argument, double value) {
        double[] axis = table.axes[argument];
        return Math.max(0, Math.min(axis.length - 2, Knots.upTo(axis, value) - 1));
    }

    /** On one piece, from the values and slopes at an index and the next. */
    private double along(
            int argument, int piece, int order, double place, double[] values, double[] slopes, int index) {
        double low = table.axes[argument][piece];
        double width = table.axes[argument][piece + 1] - low;
        double share = (place - low) / width;
        double s = Math.max(0, Math.min(1, share));
        if (order > 0
                && (order > 3 || table.interpolation == Table.Interpolation.STEP || (table.holds && s != share))) {
            return 0;
        }
        if (table.interpolation == Table.Interpolation.STEP || (order == 0 && s == 1)) {
            return values[place >= table.axes[argument][piece + 1] ? index + 1 : index];
        }
        // The piece is its first value plus c₁s + c₂s² + c₃s³.
        double rise = values[index + 1] - values[index];
        double c1 = data.length == 1 ? rise : width * slopes[index];
        double c3 = data.length == 1 ? 0 : c1 + width * slopes[index + 1] - 2 * rise;
        double c2 = rise - c1 - c3;
        return switch (order) {
            case 0 -> values[index] + s * (c1 + s * (c2 + s * c3));
            case 1 -> (c1 + s * (2 * c2 + 3 * s * c3)) / width;
            case 2 -> (2 * c2 + 6 * s * c3) / (width * width);
            default -> 6 * c3 / (width * width * width);
        };
    }

    /** The extremes lie on the rows or the ends. Those of a derivative or of a cubic surface need not, so they get a margin. */
    Bounds bounds(int orderA, int orderB, Bounds a, Bounds b) {
        boolean isExact = orderA + orderB == 0 && (knots.size() == 1 || data.length == 1);
        Bounds hull = orderA + orderB == 0 ? whole : Bounds.ALL;
        if ((rowsIn(0, a) + 1L) * (rowsIn(1, b) + 1L) <= MOST_SCANNED) {
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            double[] firsts = places(0, a, isExact);
            for (double second : knots.size() == 1 ? new double[1] : places(1, b, isExact)) {
                DoubleStream.of(firsts).forEach(first -> range.accept(at(orderA, orderB, first, second)));
            }
            hull = Bounds.of(range.getMin(), range.getMax());
        }
        return isExact ? hull : Bounds.of(hull.low() - hull.width(), hull.high() + hull.width());
    }

    private int rowsIn(int argument, Bounds bounds) {
        return Knots.upTo(table.axes[argument], bounds.high()) - Knots.upTo(table.axes[argument], bounds.low());
    }

    private double[] places(int argument, Bounds bounds, boolean isExact) {
        double[] axis = table.axes[argument];
        Bounds inside = bounds.within(axis[0], axis[axis.length - 1]);
        int first = Knots.upTo(axis, inside.low());
        double[] places = new double[rowsIn(argument, inside) + 2];
        Arrays.setAll(
                places, k -> k == 0 ? inside.low() : k == places.length - 1 ? inside.high() : axis[first + k - 1]);
        return isExact
                ? places
                : IntStream.range(0, 2 * places.length - 1)
                        .mapToDouble(k -> (places[k / 2] + places[(k + 1) / 2]) / 2)
                        .toArray();
    }
}

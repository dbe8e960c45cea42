package org.layerfem.formula;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The values of one argument at which a table jumps or kinks, ascending. Its ends are among them. */
final class Knots {
    /** A row is no knot if it lies on a straight line but for this share of its value. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    /** A table with more knots than this may be a finely sampled curve. Then those below the second share count as noise. */
    private static final int MANY = 2000;

    private static final double NOISE = 1e-6;

    final double[] places;

    Knots(Table table, int argument) {
        double[] axis = table.axes[argument];
        BitSet kept = kept(table, argument, ROUNDING, Double.POSITIVE_INFINITY);
        if (kept.cardinality() > MANY) {
            DoubleSummaryStatistics range = DoubleStream.of(table.values).summaryStatistics();
            kept = kept(table, argument, NOISE, range.getMax() - range.getMin());
        } else if (table.interpolation == Table.Interpolation.CUBIC) {
            // A kink of the data bends the cubics on both sides of it.
            for (int k : kept.stream().toArray()) {
                kept.set(Math.max(0, k - 1), Math.min(axis.length, k + 2));
            }
        }
        places = kept.stream().mapToDouble(k -> axis[k]).toArray();
    }

    /** From each knot a line goes as far as it passes all rows within a share of their values, or of a size if that is less. */
    private static BitSet kept(Table table, int argument, double share, double size) {
        double[] axis = table.axes[argument];
        int width = table.axes[0].length;
        BitSet kept = new BitSet();
        kept.set(0);
        kept.set(axis.length - 1);
        for (int line = 0; line < table.axes[1 - argument].length; line++) {
            int first = argument == 0 ? line * width : line;
            int stride = argument == 0 ? 1 : width;
            double least = Double.NEGATIVE_INFINITY;
            double greatest = Double.POSITIVE_INFINITY;
            for (int from = 0, k = 1; k < axis.length; k++) {
                double value = table.values[first + k * stride];
                double start = table.values[first + from * stride];
                double slack = share * Math.min(size, Math.abs(value) + Math.abs(start));
                double length = axis[k] - axis[from];
                if (table.interpolation == Table.Interpolation.STEP) {
                    from = Math.abs(value - start) > slack ? k : from;
                } else if ((value - start) / length < least || (value - start) / length > greatest) {
                    from = --k;
                    least = Double.NEGATIVE_INFINITY;
                    greatest = Double.POSITIVE_INFINITY;
                } else {
                    least = Math.max(least, (value - start - slack) / length);
                    greatest = Math.min(greatest, (value - start + slack) / length);
                }
                kept.set(from);
            }
        }
        return kept;
    }

    /** The number of ascending places that are not above a value. */
    static int upTo(double[] places, double value) {
        int found = Arrays.binarySearch(places, value + 0.0);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** The number of knots that an argument passes within some bounds. */
    int passedBy(Bounds argument) {
        return upTo(places, argument.high()) - upTo(places, argument.low());
    }

    /** A test that changes its sign at each knot, and is least just there. */
    Bounds test(Bounds argument) {
        int count = upTo(places, argument.low());
        double test = (count % 2 == 0 ? 1 : -1)
                * (count == 0 ? Double.MAX_VALUE : argument.low() - places[count - 1] + Double.MIN_NORMAL);
        return passedBy(argument) == 0 ? Bounds.of(test, test) : Bounds.ALL;
    }
}

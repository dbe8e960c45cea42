package org.layerfem.formula;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Coordinate;

/**
 * The values of one step at many points, each as a base plus a small increment.
 *
 * <p>Near x = 1 the base is the value at x = 1 and the increment comes from the offset. So in (1 − x)/eps, or
 * x²/eps − 1/eps, the bases cancel exactly and the increment keeps all its digits.
 */
final class Values {
    /** A larger increment loses little by being added to its base. */
    private static final double SMALL = 1.0 / 16;

    final double[] base;
    private final double @Nullable [] increment;

    Values(double[] base) {
        this(base, null);
    }

    private Values(double[] base, double @Nullable [] increment) {
        this.base = base;
        this.increment = increment;
    }

    static Values of(List<Coordinate> points) {
        // A loop over an array does not depend on the kind of list, so the JIT compiles it once.
        Object[] all = points.toArray();
        double[] base = new double[all.length];
        double[] increment = null;
        for (int i = 0; i < all.length; i++) {
            Coordinate point = (Coordinate) all[i];
            if (isKept(point.offset(), point.anchor())) {
                increment = increment != null ? increment : new double[all.length];
                increment[i] = point.offset();
                base[i] = point.anchor();
            } else {
                base[i] = point.value();
            }
        }
        return new Values(base, increment);
    }

    private static boolean isKept(double increment, double base) {
        return increment != 0 && Math.abs(increment) < SMALL * Math.abs(base);
    }

    static Values constant(double value, int count) {
        double[] base = new double[count];
        Arrays.fill(base, value);
        return new Values(base);
    }

    static boolean keepsIncrements(Operation operation) {
        return switch (operation) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, SQRT, LOG -> true;
            default -> false;
        };
    }

    boolean isPlain() {
        return increment == null;
    }

    Values summed() {
        if (increment == null) {
            return this;
        }
        double[] sum = new double[base.length];
        Operation.ADD.apply(base, increment, increment, sum, sum.length);
        return new Values(sum);
    }

    /** A run of these values of a line, spread over a block of the grid. */
    Values spread(int dependence, int x0, int x1, int y0, int y1) {
        return new Values(
                spread(base, dependence, x0, x1, y0, y1, new double[(x1 - x0) * (y1 - y0)]),
                increment == null
                        ? null
                        : spread(increment, dependence, x0, x1, y0, y1, new double[(x1 - x0) * (y1 - y0)]));
    }

    static double[] spread(double[] line, int dependence, int x0, int x1, int y0, int y1, double[] out) {
        int width = x1 - x0;
        for (int j = y0, start = 0; j < y1; j++, start += width) {
            if (dependence == Node.ON_X) {
                System.arraycopy(line, x0, out, start, width);
            } else {
                Arrays.fill(out, start, start + width, line[j]);
            }
        }
        return out;
    }

    /** The result may take the place of the spare values, which can be an argument. */
    static Values apply(Node node, Values a, Values b, Values c, @Nullable Values spare) {
        Operation operation = node.operation;
        int count = a.base.length;
        if ((a.isPlain() && b.isPlain()) || !keepsIncrements(operation)) {
            double[] base = spare != null ? spare.base : new double[count];
            double[] first = a.summed().base;
            node.apply(
                    first,
                    operation.arity > 1 ? b.summed().base : first,
                    operation.arity > 2 ? c.summed().base : first,
                    base,
                    count);
            return new Values(base);
        }
        return withIncrements(operation, a, b);
    }

    private static Values withIncrements(Operation operation, Values a, Values b) {
        int count = a.base.length;
        double[] base = new double[count];
        double[] increment = new double[count];
        operation.apply(a.base, b.base, b.base, base, count);
        for (int i = 0; i < count; i++) {
            double da = a.increment == null ? 0 : a.increment[i];
            double db = b.increment == null ? 0 : b.increment[i];
            increment[i] = da == 0 && db == 0 ? 0 : increment(operation, base[i], a.base[i], da, b.base[i], db);
            if (!Double.isFinite(base[i] + increment[i])
                    || (operation == Operation.POWER && !(Math.abs(increment[i]) < SMALL * Math.abs(base[i])))) {
                base[i] = operation.apply(a.base[i] + da, b.base[i] + db, 0);
                increment[i] = 0;
            }
        }
        return normalised(base, increment);
    }

    /** f(a + da, b + db) − f(a, b), without cancellation. */
    private static double increment(Operation operation, double f, double a, double da, double b, double db) {
        return switch (operation) {
            case ADD -> da + db;
            case SUBTRACT -> da - db;
            case MULTIPLY -> a * db + da * (b + db);
            case DIVIDE -> (da - f * db) / (b + db);
            case POWER -> db != 0 ? Double.NaN : b == 2 ? da * (2 * a + da) : f * Math.expm1(b * Math.log1p(da / a));
            case SQRT -> da / (f + Math.sqrt(a + da));
            case LOG -> Math.log1p(da / a);
            default -> throw new IllegalStateException(operation + " keeps no increments");
        };
    }

    private static Values normalised(double[] base, double[] increment) {
        boolean any = false;
        for (int i = 0; i < base.length; i++) {
            if (isKept(increment[i], base[i])) {
                any = true;
            } else {
                base[i] += increment[i];
                increment[i] = 0;
            }
        }
        return new Values(base, any ? increment : null);
    }
}

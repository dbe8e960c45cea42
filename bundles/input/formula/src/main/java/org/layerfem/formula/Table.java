package org.layerfem.formula;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.layerfem.api.model.InputException;

/** Measured data as a function of one argument, or of two on a grid. {@link Definitions#of(Map, Map)} gives it a name in formulas. */
public final class Table {
    /** The most rows. */
    public static final int MAX_ROWS = 2_000_000;

    /** What lies between the rows. {@link #toString} gives the name in a case file. */
    public enum Interpolation {
        /** Straight lines. */
        LINEAR,
        /** Cubics with a continuous slope, which rise and fall only where the data do. */
        CUBIC,
        /** Each value holds up to the next row. */
        STEP;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** By argument, its values, ascending. Without a second argument that has the one value 0. */
    final double[][] axes;

    /** With the first argument running fastest. */
    final double[] values;

    final Interpolation interpolation;
    final boolean holds;

    private Table(double[][] axes, double[] values, Interpolation interpolation, boolean holds) {
        this.axes = axes;
        this.values = values;
        this.interpolation = interpolation;
        this.holds = holds;
    }

    /**
     * From the columns of one or two arguments and of the value, with rows in any order. It is linear, and has no value outside.
     *
     * @throws InputException if a number is not finite, an argument is repeated, or a grid has a gap
     */
    public static Table of(double[]... columns) {
        return of(row -> "row " + (row + 1), columns);
    }

    /** The same, with the name that each row has in messages. */
    public static Table of(IntFunction<String> rows, double[]... columns) {
        int arity = columns.length - 1;
        if (arity < 1 || arity > 2 || Stream.of(columns).anyMatch(column -> column.length != columns[0].length)) {
            throw new InputException("", "a table needs two or three columns of one length");
        }
        int count = columns[0].length;
        if (count > MAX_ROWS) {
            throw new InputException("", "a table may have at most " + MAX_ROWS + " rows");
        }
        for (double[] column : columns) {
            IntStream.range(0, count)
                    .filter(row -> !Double.isFinite(column[row]))
                    .findFirst()
                    .ifPresent(row -> {
                        throw new InputException("", rows.apply(row) + ": " + column[row] + " is not a finite number");
                    });
        }
        double[][] axes = {axis(columns[0]), arity == 2 ? axis(columns[1]) : new double[1]};
        long[] places = new long[count];
        // Each is its place in the grid, then its row.
        Arrays.setAll(
                places,
                row -> (place(axes[0], columns[0][row])
                                        + (arity == 2 ? place(axes[1], columns[1][row]) * axes[0].length : 0))
                                * count
                        + row);
        Arrays.sort(places);
        requireFull(axes, arity, places, rows);
        if (axes[0].length < 2 || axes[arity - 1].length < 2) {
            throw new InputException("", "a table needs at least two different values of each argument");
        }
        return new Table(
                axes,
                LongStream.of(places)
                        .mapToDouble(place -> columns[arity][(int) (place % count)] + 0.0)
                        .toArray(),
                Interpolation.LINEAR,
                false);
    }

    private static double[] axis(double[] column) {
        double[] sorted =
                DoubleStream.of(column).map(value -> value + 0.0).sorted().toArray();
        return IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .mapToDouble(k -> sorted[k])
                .toArray();
    }

    private static long place(double[] axis, double value) {
        return Arrays.binarySearch(axis, value + 0.0);
    }

    private static void requireFull(double[][] axes, int arity, long[] places, IntFunction<String> rows) {
        int count = places.length;
        IntFunction<String> at = k -> arity == 1
                ? String.valueOf(axes[0][k])
                : "(" + axes[0][k % axes[0].length] + ", " + axes[1][k / axes[0].length] + ")";
        for (int k = 0; k < count || k < (long) axes[0].length * axes[1].length; k++) {
            if (k < count && places[k] / count < k) {
                throw new InputException(
                        "",
                        rows.apply((int) (places[k] % count)) + ": the argument " + at.apply(k - 1)
                                + " is repeated from " + rows.apply((int) (places[k - 1] % count))
                                + "; keep one of the two, or for a jump take interpolation = \"step\"");
            }
            if (k == count || places[k] / count > k) {
                throw new InputException(
                        "",
                        rows.apply((int) (places[Math.max(0, k - 1)] % count))
                                + ": the grid has a gap beside it, as no row has the arguments " + at.apply(k)
                                + "; for a table of one argument, name two columns");
            }
        }
    }

    /** This table with another interpolation. */
    public Table with(Interpolation other) {
        return new Table(axes, values, other, holds);
    }

    /** This table with its nearest value outside its range. */
    public Table holding() {
        return new Table(axes, values, interpolation, true);
    }

    /** The number of its arguments. */
    public int arity() {
        return axes[1].length > 1 ? 2 : 1;
    }

    /** The values of its first argument, ascending. */
    public double[] arguments() {
        return axes[0].clone();
    }

    /** Its values, with the first argument running fastest. */
    public double[] values() {
        return values.clone();
    }

    /** Text that determines it: its size and its options, and a digest of its numbers. */
    @Override
    public String toString() {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (axes[0].length + axes[1].length + values.length));
        bytes.asDoubleBuffer().put(axes[0]).put(axes[1]).put(values);
        return axes[0].length + (arity() == 2 ? " x " + axes[1].length : "") + " rows, " + interpolation
                + (holds ? ", held" : "") + ", digest "
                + UUID.nameUUIDFromBytes(bytes.array()).toString().replace("-", "");
    }
}

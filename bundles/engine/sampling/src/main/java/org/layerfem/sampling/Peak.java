package org.layerfem.sampling;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.model.Coordinate;

/** The best point of a grid, from which a maximum is found by looking ever closer. */
public record Peak(Grid grid, int index, double height) {
    private static final int PARTS = 12;
    private static final int ROUNDS = 12;
    private static final int TOPS = 64;
    private static final double FLAT = 1e-12;

    /** The first point at which the values are greatest. */
    public static Peak of(Grid grid, double[] values) {
        int best = 0;
        for (int k = 1; k < grid.xs().size() * grid.ys().size(); k++) {
            if (values[k] > values[best]) {
                best = k;
            }
        }
        return new Peak(grid, best, values[best]);
    }

    /** The maximum of a function whose peaks the grid does not miss. */
    public static double maximum(Grid grid, Function<Grid, double[]> function) {
        return of(grid, function.apply(grid)).climb(function);
    }

    /** The minimum of a function whose troughs the grid does not miss. */
    public static double minimum(Grid grid, Function<Grid, double[]> function) {
        return -maximum(grid, points -> negated(function.apply(points)));
    }

    /** Changes the sign of each value, in place. */
    public static double[] negated(double[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] = -values[k];
        }
        return values;
    }

    /** The local maximum near this point. */
    public double climb(Function<Grid, double[]> function) {
        Peak peak = this;
        double best = height;
        for (int round = 0; round < ROUNDS; round++) {
            int width = peak.grid.xs().size();
            Grid closer =
                    new Grid(around(peak.grid.xs(), peak.index % width), around(peak.grid.ys(), peak.index / width));
            double[] values = function.apply(closer);
            peak = of(closer, values);
            best = Math.max(best, peak.height);
            double lowest = -of(closer, negated(values)).height;
            if (peak.height - lowest <= FLAT * Math.abs(best)) {
                break;
            }
        }
        return best;
    }

    private static List<Coordinate> around(List<Coordinate> points, int index) {
        return Grid.between(points.get(neighbour(points, index, -1)), points.get(neighbour(points, index, 1)), PARTS);
    }

    /** The next point in one sense. A point that two cells share is listed twice. */
    private static int neighbour(List<Coordinate> points, int index, int sense) {
        int next = index;
        while (points.get(next).equals(points.get(index)) && next + sense >= 0 && next + sense < points.size()) {
            next += sense;
        }
        return next;
    }

    /** The highest few of the points that no neighbour along x or y tops. */
    public static Stream<Peak> tops(Grid grid, double[] values) {
        int width = grid.xs().size();
        return IntStream.range(0, values.length)
                .filter(k -> IntStream.of(
                                k % width > 0 ? k - 1 : k, k % width < width - 1 ? k + 1 : k, k - width, k + width)
                        .allMatch(other -> other < 0 || other >= values.length || values[other] <= values[k]))
                .mapToObj(k -> new Peak(grid, k, values[k]))
                .sorted(Comparator.comparingDouble(peak -> -peak.height))
                .limit(TOPS);
    }
}

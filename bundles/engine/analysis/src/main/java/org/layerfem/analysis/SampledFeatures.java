package org.layerfem.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Peak;

/** The features of a function that cannot list them, as far as a fine grid shows them. */
final class SampledFeatures {
    private static final int PARTS = 400;
    private static final int BISECTIONS = 60;

    /** A second difference of this share of the function's range is more than a coarse mesh can follow. */
    private static final double SHARP = 0.01;

    private final ScalarFunction function;
    private final Direction direction;
    private final Grid grid;
    private final List<Coordinate> along;
    private final List<Coordinate> across;

    private SampledFeatures(ScalarFunction function, Direction direction, Grid grid) {
        this.function = function;
        this.direction = direction;
        this.grid = grid;
        along = direction == Direction.X ? grid.xs() : grid.ys();
        across = direction == Direction.X ? grid.ys() : grid.xs();
    }

    /** The features in the box of a region: those that the function knows, or else those that samples show. */
    static List<Feature> orKnown(ScalarFunction function, Feature region) {
        double x0 = region.low(Direction.X).value();
        double x1 = region.high(Direction.X).value();
        double y0 = region.low(Direction.Y).value();
        double y1 = region.high(Direction.Y).value();
        return function.features(x0, x1, y0, y1).orElseGet(() -> of(function, x0, x1, y0, y1));
    }

    static List<Feature> of(ScalarFunction function, double x0, double x1, double y0, double y1) {
        Grid grid = new Grid(points(x0, x1), points(y0, y1));
        double[] values = grid.values(function);
        List<Feature> features = new ArrayList<>();
        for (Direction direction : Direction.values()) {
            new SampledFeatures(function, direction, grid).search(values, features);
        }
        return features;
    }

    private static List<Coordinate> points(double low, double high) {
        return low == high ? List.of(new Coordinate(low, 0)) : Grid.midpoints(new Interval(low, high), PARTS);
    }

    private void search(double[] values, List<Feature> features) {
        double range = Peak.of(grid, values).height()
                + Peak.of(grid, Peak.negated(values.clone())).height();
        double sharp = SHARP * range + Coefficients.NEGLIGIBLE * Grid.largest(values);
        int step = direction == Direction.X ? 1 : across.size();
        int lineStep = direction == Direction.X ? along.size() : 1;
        for (int k = 1; k + 1 < along.size(); k++) {
            int sharpestLine = 0;
            double sharpest = 0;
            for (int line = 0, at = k * step; line < across.size(); line++, at += lineStep) {
                double bend = Math.abs(values[at - step] - 2 * values[at] + values[at + step]);
                if (bend > sharpest) {
                    sharpest = bend;
                    sharpestLine = line;
                }
            }
            if (sharpest > sharp) {
                features.add(near(k, sharpestLine, sharpest));
            }
        }
    }

    /** A break, if a step survives bisection at the same place on two lines. */
    private Feature near(int k, int line, double size) {
        Coordinate here = across.get(line);
        Coordinate beside =
                here.plus(across.size() == 1 ? 0 : 1e-3 * across.get(1).minus(across.get(0)));
        OptionalDouble root = step(k, here, size);
        boolean straight = root.isPresent() && root.equals(step(k, beside, size));
        Coordinate low = straight ? new Coordinate(root.getAsDouble(), 0) : along.get(k - 1);
        Coordinate high = straight ? low : along.get(k + 1);
        Coordinate from = across.get(Math.max(0, line - 1));
        Coordinate to = across.get(Math.min(across.size() - 1, line + 1));
        Feature.Kind kind = straight ? Feature.Kind.BREAK : Feature.Kind.NARROW;
        return direction == Direction.X ? Feature.of(kind, low, high, from, to) : Feature.of(kind, from, to, low, high);
    }

    private OptionalDouble step(int k, Coordinate line, double size) {
        DoubleUnaryOperator at = place -> Grid.along(direction, List.of(new Coordinate(place, 0)), List.of(line))
                .values(function)[0];
        double low = along.get(k - 1).value();
        double high = along.get(k + 1).value();
        for (int bisection = 0; bisection < BISECTIONS; bisection++) {
            double middle = (low + high) / 2;
            double value = at.applyAsDouble(middle);
            if (Math.abs(value - at.applyAsDouble(low)) < Math.abs(value - at.applyAsDouble(high))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.abs(at.applyAsDouble(high) - at.applyAsDouble(low)) > size / 2
                ? OptionalDouble.of(low)
                : OptionalDouble.empty();
    }
}

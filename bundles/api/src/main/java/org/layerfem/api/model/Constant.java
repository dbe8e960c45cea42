package org.layerfem.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The function with one value everywhere. */
record Constant(double level) implements ScalarFunction {
    @Override
    public double value(double x, double y) {
        return level;
    }

    @Override
    public Samples sample(List<Coordinate> xs, List<Coordinate> ys) {
        return (x0, x1, y0, y1, out) -> Arrays.fill(out, 0, (x1 - x0) * (y1 - y0), level);
    }

    @Override
    public Optional<ScalarFunction> derivative(Direction direction) {
        return Optional.of(new Constant(0));
    }

    @Override
    public Optional<String> formula() {
        return Optional.of(level == (long) level ? Long.toString((long) level) : Double.toString(level));
    }

    @Override
    public Optional<List<Feature>> features(double x0, double x1, double y0, double y1) {
        return Optional.of(List.of());
    }
}

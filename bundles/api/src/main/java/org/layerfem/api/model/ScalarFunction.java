package org.layerfem.api.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A function of x and y: a lambda, a formula or a {@link Field}. It must be thread-safe.
 *
 * <p>A lambda sees plain doubles. To keep the digits of a very thin layer away from 0, override
 * {@link #sample} or use a formula.
 */
@ConsumerType
@FunctionalInterface
public interface ScalarFunction {
    /** The value at a point. */
    double value(double x, double y);

    /** Prepares to evaluate on the grid of all pairs of the given points. */
    default Samples sample(List<Coordinate> xs, List<Coordinate> ys) {
        return (x0, x1, y0, y1, out) -> {
            int next = 0;
            for (int j = y0; j < y1; j++) {
                double y = ys.get(j).value();
                for (int i = x0; i < x1; i++) {
                    out[next++] = value(xs.get(i).value(), y);
                }
            }
        };
    }

    /** The values on the whole grid, with x running fastest. */
    default double[] values(List<Coordinate> xs, List<Coordinate> ys) {
        double[] values = new double[Math.multiplyExact(xs.size(), ys.size())];
        sample(xs, ys).fill(0, xs.size(), 0, ys.size(), values);
        return values;
    }

    /** The partial derivative, if it is known. */
    default Optional<ScalarFunction> derivative(Direction direction) {
        return Optional.empty();
    }

    /**
     * Text that, with ε, determines this function: the formula as written, then {@code "; name = formula"}
     * for each definition that it uses. Empty for a lambda.
     */
    default Optional<String> formula() {
        return Optional.empty();
    }

    /** The value that a formula was given for ε, if it uses ε. A solve warns if that is not its problem's. */
    default OptionalDouble boundEps() {
        return OptionalDouble.empty();
    }

    /**
     * All its features in the box [x0, x1] × [y0, y1], which may be a part of a line. A formula knows them. A lambda
     * does not, and is searched by sampling, which can miss one; override this to declare them.
     */
    default Optional<List<Feature>> features(double x0, double x1, double y0, double y1) {
        return Optional.empty();
    }

    /** The function with one value everywhere. */
    static ScalarFunction constant(double value) {
        return new Constant(value);
    }

    /** A function with its partial derivatives, as an exact solution needs them. */
    static ScalarFunction withGradient(ScalarFunction u, ScalarFunction dx, ScalarFunction dy) {
        return new WithGradient(StateFunction.of(u), dx, dy);
    }
}

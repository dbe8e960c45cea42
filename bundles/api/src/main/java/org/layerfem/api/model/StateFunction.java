package org.layerfem.api.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Data that depend on the time, the solution or its gradient, beside the place. It goes wherever a problem takes a function, and must be
 * thread-safe. As a plain {@link ScalarFunction} it has its values for t = 0 and u = 0.
 */
@ConsumerType
public interface StateFunction extends ScalarFunction {
    /** What it may depend on. {@link #toString} gives the name in formulas. */
    enum Variable {
        T,
        U,
        UX,
        UY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The value at one point and in one state. */
    @ConsumerType
    @FunctionalInterface
    interface Rule {
        /** The value. */
        double at(double x, double y, double t, double u, double ux, double uy);
    }

    /** The function on one grid of points. For one thread. */
    @ConsumerType
    @FunctionalInterface
    interface States {
        /** Writes its values, with x running fastest as in the other arrays. It reads only the arrays of variables that it uses. */
        void fill(double t, double[] u, double[] ux, double[] uy, double[] out);
    }

    /**
     * A lambda, which is given 0 for all but the named variables. With none named, a problem gives it all that may stand in its
     * place. Naming them is faster, as a problem without u is linear.
     */
    static StateFunction of(Rule rule, Variable... used) {
        return new Lambda(rule, Set.copyOf(List.of(used)));
    }

    /** Any function as one of the state, which it need not depend on. */
    static StateFunction of(ScalarFunction function) {
        return function instanceof StateFunction varying ? varying : new Stateless(function);
    }

    /** Whether it depends on a variable. */
    boolean uses(Variable variable);

    /** Whether it depends on u or its gradient. */
    default boolean usesSolution() {
        return uses(Variable.U) || uses(Variable.UX) || uses(Variable.UY);
    }

    /** Prepares to evaluate in many states on the grid of all pairs of the given points. */
    States prepare(List<Coordinate> xs, List<Coordinate> ys);

    /** The partial derivative, if it is known. */
    default Optional<StateFunction> derivative(Variable variable) {
        return Optional.empty();
    }

    /** The partial derivative if it is known, and else a difference quotient. */
    default StateFunction slope(Variable variable) {
        return uses(variable)
                ? derivative(variable).orElseGet(() -> new StateQuotient(this, variable))
                : of(ScalarFunction.constant(0));
    }

    /** This function with the time fixed. */
    default StateFunction at(double time) {
        return uses(Variable.T) ? new Composed(this, OptionalDouble.of(time), Optional.empty()) : this;
    }

    /** This function with the solution fixed. That needs first derivatives if ux or uy are used. */
    default StateFunction given(ScalarFunction solution) {
        return usesSolution() ? new Composed(this, OptionalDouble.empty(), Optional.of(solution)) : this;
    }

    /**
     * Its features on a line over a span of time, as {@link #features} gives them: x stands for the place on the line, and y for the time.
     *
     * @param across the other coordinate, or NaN for the features that do not depend on it
     */
    default Optional<List<Feature>> featuresInTime(
            Direction along, double low, double high, double across, Interval time) {
        return Optional.empty();
    }

    /**
     * The values of u, ux or uy within a range at which it jumps or kinks, or between which it has a narrow feature, whatever the place and the
     * other variables are. They ascend. A solve can miss a narrow peak that they do not bound.
     */
    default List<Double> levels(Variable variable, Interval range) {
        return List.of();
    }

    /**
     * How far a step in time may reach without passing over a pulse or a switch whose time depends on the place or on u.
     *
     * @param region the box of the places
     * @param values of u
     * @return a time after the start of the span, and at most its end
     */
    default double quietUntil(Feature region, Interval values, Interval span) {
        return span.high();
    }

    @Override
    default double value(double x, double y) {
        return values(List.of(new Coordinate(x, 0)), List.of(new Coordinate(y, 0)))[0];
    }

    @Override
    default Samples sample(List<Coordinate> xs, List<Coordinate> ys) {
        return (x0, x1, y0, y1, out) -> {
            double[] zeros = new double[(x1 - x0) * (y1 - y0)];
            prepare(xs.subList(x0, x1), ys.subList(y0, y1)).fill(0, zeros, zeros, zeros, out);
        };
    }
}

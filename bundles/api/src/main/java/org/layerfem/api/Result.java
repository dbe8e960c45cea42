package org.layerfem.api;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Interval;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A number that is made from a solution: one of its readings, a formula of other results, or something that a result does
 * over the run. Under a name in a {@link Study} it gets an error bar, and the digits are asked of it.
 */
public final class Result {
    /** How it is made. */
    public enum Kind {
        READING,
        FORMULA,
        MAX,
        MIN,
        TIME_OF_MAX,
        TIME_OF_MIN,
        TOTAL,
        WHEN,
        DERIVATIVE
    }

    /** A formula of the time and of other results. It must be thread-safe. */
    @ConsumerType
    @FunctionalInterface
    public interface Rule {
        /**
         * Its value. In a steady problem the time is 0.
         *
         * @throws InputException if it has none for these parts, which becomes the caveat of the result
         */
        double at(double time, double[] parts);

        /** The times at which it jumps or kinks, or between which it has a pulse. A long step can miss a pulse that they do not bound. */
        default List<Double> breaks(Interval span) {
            return List.of();
        }
    }

    /**
     * A constant on which a study depends. Derivatives by one name share their solves.
     *
     * @param study gives the study, with the same results in the same order, for any value of the constant
     */
    public record Parameter(String name, double value, DoubleFunction<Study> study) {}

    private final Kind kind;
    private final List<Result> parts;
    private final @Nullable Object detail;

    private Result(Kind kind, List<Result> parts, @Nullable Object detail) {
        this.kind = kind;
        this.parts = parts;
        this.detail = detail;
    }

    /** One of the solution's numbers, such as {@code Result.of(Readings::mean)}. The function only picks it, and reads no value. */
    public static Result of(Function<Readings, Reading> reading) {
        return new Result(Kind.READING, List.of(), new Picker(reading));
    }

    private record Picker(Function<Readings, Reading> reading) {}

    /** A formula of other results. */
    public static Result of(Rule rule, Result... parts) {
        return new Result(Kind.FORMULA, List.of(parts), rule);
    }

    /** Its greatest value over the whole run. */
    public Result max() {
        return overRun(Kind.MAX);
    }

    /** Its least value over the whole run. */
    public Result min() {
        return overRun(Kind.MIN);
    }

    /** The first time at which it is greatest. */
    public Result timeOfMax() {
        return overRun(Kind.TIME_OF_MAX);
    }

    /** The first time at which it is least. */
    public Result timeOfMin() {
        return overRun(Kind.TIME_OF_MIN);
    }

    /** Its integral over the time from the start. */
    public Result total() {
        return overRun(Kind.TOTAL);
    }

    /** The first time at which it is positive, as a test that holds is. If it never is, the value is NaN and has a caveat. */
    public Result when() {
        return overRun(Kind.WHEN);
    }

    private Result overRun(Kind how) {
        if (hasDerivative()) {
            throw new InputException(
                    "",
                    "a derivative is known only at the output times; take the derivative of the extreme, total or time instead");
        }
        return new Result(how, List.of(this), null);
    }

    private boolean hasDerivative() {
        return kind == Kind.DERIVATIVE || parts.stream().anyMatch(Result::hasDerivative);
    }

    /** Its derivative by a constant. */
    public Result derivative(Parameter by) {
        return new Result(Kind.DERIVATIVE, List.of(this), by);
    }

    /** How it is made. */
    public Kind kind() {
        return kind;
    }

    /** The results that it is made from. */
    public List<Result> parts() {
        return parts;
    }

    /** For the kind READING, the reading that it picks. */
    public Reading pick(Readings readings) {
        return detail(Picker.class).reading.apply(readings);
    }

    /** For the kind FORMULA, that formula. */
    public Rule rule() {
        return detail(Rule.class);
    }

    /** For the kind DERIVATIVE, its constant. */
    public Parameter parameter() {
        return detail(Parameter.class);
    }

    private <T> T detail(Class<T> type) {
        if (!type.isInstance(detail)) {
            throw new IllegalStateException("this result is of the kind " + kind);
        }
        return type.cast(Objects.requireNonNull(detail));
    }
}

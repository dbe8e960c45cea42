package org.layerfem.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.InputException;

/** What {@link Pipeline#solve} is to deliver. */
public final class Goal {
    /** The most digits that can be asked for. */
    public static final int MAX_DIGITS = 12;

    /** A point at which the value and the gradient are wanted. */
    public record Point(double x, double y) {}

    private final OptionalDouble tolerance;
    private final OptionalInt digits;
    private final @Nullable String postprocessor;
    private final List<Point> points;
    private final double minutes;

    private Goal(
            OptionalDouble tolerance,
            OptionalInt digits,
            @Nullable String postprocessor,
            List<Point> points,
            double minutes) {
        this.minutes = minutes;
        this.tolerance = tolerance;
        this.digits = digits;
        this.postprocessor = postprocessor;
        this.points = points;
    }

    /**
     * The solution on the study's largest n. If the study leaves mesh and space to their defaults, and that mesh gives
     * fewer than two digits, the pipeline goes on to four and warns of it.
     */
    public static Goal largestMesh() {
        return new Goal(OptionalDouble.empty(), OptionalInt.empty(), null, List.of(), 1);
    }

    /** A solution whose error in the energy norm is below the tolerance, on a mesh that the pipeline chooses. */
    public static Goal within(double tolerance) {
        if (!(tolerance > 0) || Double.isInfinite(tolerance)) {
            throw new InputException("", "the tolerance must be positive and finite, but is " + tolerance);
        }
        return new Goal(OptionalDouble.of(tolerance), OptionalInt.empty(), null, List.of(), 1);
    }

    /** A solution whose {@link Readings} are right to so many digits, on a mesh and with a degree that the pipeline chooses. */
    public static Goal toDigits(int digits) {
        if (digits < 1 || digits > MAX_DIGITS) {
            throw new InputException("", "the digits must be from 1 to " + MAX_DIGITS + ", but are " + digits);
        }
        return new Goal(OptionalDouble.empty(), OptionalInt.of(digits), null, List.of(), 1);
    }

    /** This goal for the value and the gradient at one more point, with y = 0 in one dimension. Other points get error bars, but no promise of digits. */
    public Goal at(double x, double y) {
        return new Goal(
                tolerance,
                digits,
                postprocessor,
                Stream.concat(points.stream(), Stream.of(new Point(x, y))).toList(),
                minutes);
    }

    /** The same in one dimension. */
    public Goal at(double x) {
        return at(x, 0);
    }

    /** This goal for Puᴺ in place of uᴺ. */
    public Goal postprocessed(String name) {
        if (digits.isPresent()) {
            throw new InputException(
                    "",
                    "a postprocessor needs a mesh chosen in advance, and digits an adapted one; leave out one of the two");
        }
        return new Goal(tolerance, digits, name.toLowerCase(Locale.ROOT), points, minutes);
    }

    /**
     * This goal with another limit on the work, which is one minute unless it is set. A problem in time or in u whose goal
     * is not reached by then ends with its best result. The work is counted, not timed, so the result is the same everywhere.
     */
    public Goal forMinutes(double limit) {
        if (!(limit > 0)) {
            throw new InputException("", "the minutes must be positive, but are " + limit);
        }
        return new Goal(tolerance, digits, postprocessor, points, limit);
    }

    /** The limit on the work. */
    public double minutes() {
        return minutes;
    }

    /** The tolerance, if there is one. */
    public OptionalDouble tolerance() {
        return tolerance;
    }

    /** The digits, if they were asked for. */
    public OptionalInt digits() {
        return digits;
    }

    /** The postprocessor, if there is one. */
    public Optional<String> postprocessor() {
        return Optional.ofNullable(postprocessor);
    }

    /** The points. */
    public List<Point> points() {
        return points;
    }

    @Override
    public String toString() {
        return (digits.isPresent()
                        ? digits.getAsInt() + " digits"
                        : tolerance.isPresent() ? "energy error below " + tolerance.getAsDouble() : "largest mesh")
                + points.stream()
                        .map(point -> ", at (" + point.x + ", " + point.y + ")")
                        .collect(Collectors.joining())
                + postprocessor().map(name -> ", postprocessed by " + name).orElse("")
                + (minutes == 1 ? "" : ", for " + minutes + " minutes");
    }
}

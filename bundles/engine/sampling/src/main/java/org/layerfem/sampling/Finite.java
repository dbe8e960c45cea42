package org.layerfem.sampling;

import java.util.List;
import java.util.Optional;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Samples;
import org.layerfem.api.model.ScalarFunction;

/** A user's function whose values are checked, so that NaN is blamed on the formula and the point where it arose. In a hole it is 0. */
public final class Finite implements ScalarFunction {
    private final Problem problem;
    private final ScalarFunction function;
    private final String key;
    private final String subject;

    private Finite(Problem problem, ScalarFunction function, String key, String subject) {
        this.problem = problem;
        this.function = function;
        this.key = key;
        this.subject = subject;
    }

    /** Any function of the problem, to be blamed on the given key. */
    public static ScalarFunction of(Problem problem, ScalarFunction function, String key) {
        return new Finite(problem, function, key, quote(function));
    }

    private static String quote(ScalarFunction function) {
        return function.formula().map(text -> '"' + text + '"').orElse("the function");
    }

    /** One component of b. */
    public static ScalarFunction convection(Problem problem, Direction direction) {
        return of(problem, problem.convection(direction), "problem.convection");
    }

    /** c. */
    public static ScalarFunction reaction(Problem problem) {
        return of(problem, problem.reaction(), "problem.reaction");
    }

    /** f. */
    public static ScalarFunction source(Problem problem) {
        return problem.isSourceGiven() || problem.exact().isEmpty()
                ? of(problem, problem.source(), "problem.source")
                : new Finite(
                        problem,
                        problem.source(),
                        "problem.exact",
                        "the source that follows from " + quote(problem.exact().get()));
    }

    /** u, if it is known. */
    public static Optional<ScalarFunction> exact(Problem problem) {
        return problem.exact().map(u -> of(problem, u, "problem.exact"));
    }

    /** One entry of K. */
    public static ScalarFunction diffusion(Problem problem, Direction row, Direction column) {
        return of(problem, problem.diffusion(row, column), "problem.diffusion");
    }

    @Override
    public double value(double x, double y) {
        return values(List.of(new Coordinate(x, 0)), List.of(new Coordinate(y, 0)))[0];
    }

    @Override
    public Optional<ScalarFunction> derivative(Direction direction) {
        return function.derivative(direction)
                .map(slope -> new Finite(problem, slope, key, "the " + direction + "-derivative of " + subject));
    }

    @Override
    public Optional<String> formula() {
        return function.formula();
    }

    @Override
    public Samples sample(List<Coordinate> xs, List<Coordinate> ys) {
        Samples samples = function.sample(xs, ys);
        return (x0, x1, y0, y1, out) -> {
            try {
                samples.fill(x0, x1, y0, y1, out);
            } catch (RuntimeException e) {
                InputException blamed = new InputException(key, subject + " threw " + e);
                blamed.initCause(e);
                throw blamed;
            }
            int bad = firstNotFinite(out, 0, (x1 - x0) * (y1 - y0));
            while (bad >= 0
                    && !problem.holes().isEmpty()
                    && isInHole(xs.get(x0 + bad % (x1 - x0)), ys.get(y0 + bad / (x1 - x0)))) {
                out[bad] = 0;
                bad = firstNotFinite(out, bad, (x1 - x0) * (y1 - y0));
            }
            if (bad >= 0) {
                throw new InputException(
                        key,
                        subject + " is " + (Double.isNaN(out[bad]) ? "NaN" : "infinite") + " at "
                                + Grid.describe(problem, xs.get(x0 + bad % (x1 - x0)), ys.get(y0 + bad / (x1 - x0)))
                                + "; rewrite it so that no part overflows or divides by zero, for example with exp of negative arguments only");
            }
        };
    }

    private boolean isInHole(Coordinate x, Coordinate y) {
        return Region.inside(problem, x, y).isEmpty();
    }

    private static int firstNotFinite(double[] values, int from, int count) {
        for (int k = from; k < count; k++) {
            if (!(Math.abs(values[k]) <= Double.MAX_VALUE)) {
                return k;
            }
        }
        return -1;
    }

    @Override
    public Optional<List<Feature>> features(double x0, double x1, double y0, double y1) {
        return function.features(x0, x1, y0, y1);
    }
}

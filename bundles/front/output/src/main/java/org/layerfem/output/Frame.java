package org.layerfem.output;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.layerfem.api.Readings;
import org.layerfem.api.Solution;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.StateFunction;

/** A solution at one time, or a steady one, as files and pictures need it. */
record Frame(Solution solution, double time, Field field, Supplier<Field> estimatedError, Readings readings) {
    /** The one that the solution itself describes. */
    static Frame last(Solution solution) {
        return new Frame(
                solution, solution.time().orElse(0), solution.field(), solution::estimatedError, solution.readings());
    }

    /** Those at the output times. */
    static List<Frame> history(Solution solution) {
        return solution.history().stream()
                .map(one -> new Frame(solution, one.time(), one.field(), one::estimatedError, one.readings()))
                .toList();
    }

    /** Those, and the last if it is none of them. */
    static List<Frame> all(Solution solution) {
        Frame last = last(solution);
        return Stream.concat(history(solution).stream().filter(frame -> frame.time != last.time), Stream.of(last))
                .toList();
    }

    Problem problem() {
        return solution.discretisation().run().problem();
    }

    Optional<ScalarFunction> exact() {
        return problem().exact().map(u -> StateFunction.of(u).at(time));
    }
}

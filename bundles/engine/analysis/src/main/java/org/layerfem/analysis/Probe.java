package org.layerfem.analysis;

import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.StateFunction;
import org.layerfem.api.model.StateFunction.Variable;
import org.layerfem.sampling.Pointwise;

/**
 * The steady linear problem that stands for another in the analysis: one implicit Euler step over the whole span, linearised in one
 * state. It has the layers that the other has.
 */
final class Probe {
    /** Where the state makes K vanish, this share of its typical size stands for it. */
    private static final double LEAST_DIFFUSION = 1e-3;

    private final Problem problem;
    private final ScalarFunction state;

    private Probe(Problem problem, ScalarFunction state) {
        this.problem = problem;
        this.state = state;
    }

    /** The time of its data: the last moment before the end. */
    static double time(Problem problem) {
        return problem.time()
                .map(period -> period.end() - 2 * Events.resolution(period.end()))
                .orElse(0.0);
    }

    static Problem of(Problem problem, ScalarFunction state) {
        return problem.isLinear() && problem.time().isEmpty() ? problem : new Probe(problem, state).build();
    }

    private Problem build() {
        Problem frozen = problem.at(time(problem), state);
        double rate = problem.time()
                .map(period -> 1 / (period.end() - period.start()))
                .orElse(0.0);
        Problem.Builder probe = frozen.toBuilder()
                .gamma(problem.gamma().orElse(1))
                .source(frozen(problem.source()))
                .convection(convection(Direction.X), convection(Direction.Y))
                .reaction(Pointwise.of(
                        v -> v[0] + rate * v[1] + finite(v[2] * v[3]) - v[4],
                        frozen(problem.reaction()),
                        frozen(problem.capacity()),
                        slope(problem.reaction(), Variable.U),
                        state,
                        slope(problem.source(), Variable.U)));
        if (problem.isDiffusionGiven()) {
            probe.diffusion(
                    diagonal(Direction.X, frozen.eps()),
                    frozen(problem.diffusion(Direction.X, Direction.Y)),
                    diagonal(Direction.Y, frozen.eps()));
        }
        return probe.build();
    }

    private ScalarFunction convection(Direction direction) {
        Variable component = direction == Direction.X ? Variable.UX : Variable.UY;
        ScalarFunction b = frozen(problem.convection(direction));
        return StateFunction.of(problem.source()).uses(component)
                ? Pointwise.of(v -> v[0] - v[1], b, slope(problem.source(), component))
                : b;
    }

    private ScalarFunction diagonal(Direction direction, double typical) {
        ScalarFunction k = problem.diffusion(direction, direction);
        return StateFunction.of(k).usesSolution()
                ? Pointwise.of(v -> Math.max(v[0], LEAST_DIFFUSION * typical), frozen(k))
                : frozen(k);
    }

    private ScalarFunction slope(ScalarFunction function, Variable variable) {
        return frozen(StateFunction.of(function).slope(variable));
    }

    /** A guess may lie where a function of u has no value. That is no fault of the data. */
    private ScalarFunction frozen(ScalarFunction function) {
        StateFunction varying = StateFunction.of(function).at(time(problem));
        return varying.usesSolution() ? Pointwise.of(v -> finite(v[0]), varying.given(state)) : varying;
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
    }
}

package org.layerfem.api.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A function of the state with its time fixed, or with another function in place of the solution. */
record Composed(StateFunction function, OptionalDouble time, Optional<ScalarFunction> solution)
        implements StateFunction {
    /** The function of the place alone that any function is in one state. */
    static ScalarFunction frozen(ScalarFunction function, double time, ScalarFunction solution) {
        return function instanceof StateFunction varying
                ? plain(varying.at(time).given(solution))
                : function;
    }

    private static ScalarFunction plain(StateFunction function) {
        return function instanceof Stateless stateless ? stateless.function() : function;
    }

    @Override
    public boolean uses(Variable variable) {
        if (variable == Variable.T) {
            return time.isEmpty()
                    && (function.uses(variable)
                            || solution.map(u -> StateFunction.of(u).uses(variable))
                                    .orElse(false));
        }
        return solution.isEmpty() && function.uses(variable);
    }

    @Override
    public States prepare(List<Coordinate> xs, List<Coordinate> ys) {
        States outer = function.prepare(xs, ys);
        if (solution.isEmpty()) {
            return (t, u, ux, uy, out) -> outer.fill(time.orElse(t), u, ux, uy, out);
        }
        List<States> inner = Stream.of(Variable.U, Variable.UX, Variable.UY)
                .map(variable -> StateFunction.of(function.uses(variable) ? part(variable) : ScalarFunction.constant(0))
                        .prepare(xs, ys))
                .toList();
        double[][] state = new double[inner.size()][xs.size() * ys.size()];
        return (t, u, ux, uy, out) -> {
            for (int k = 0; k < state.length; k++) {
                inner.get(k).fill(time.orElse(t), u, ux, uy, state[k]);
            }
            outer.fill(time.orElse(t), state[0], state[1], state[2], out);
        };
    }

    private ScalarFunction part(Variable variable) {
        return variable == Variable.U
                ? solution.orElseThrow()
                : StrongForm.derivative(solution.orElseThrow(), variable == Variable.UX ? Direction.X : Direction.Y);
    }

    @Override
    public StateFunction at(double fixed) {
        return time.isEmpty()
                ? function.at(fixed).given(frozen(solution.orElseThrow(), fixed, ScalarFunction.constant(0)))
                : this;
    }

    @Override
    public Optional<StateFunction> derivative(Variable variable) {
        return solution.isPresent() || variable == Variable.T
                ? Optional.empty()
                : function.derivative(variable).map(this::alike);
    }

    /** By the chain rule. */
    @Override
    public Optional<ScalarFunction> derivative(Direction direction) {
        Optional<ScalarFunction> partial = function.derivative(direction).map(this::alike);
        if (solution.isEmpty()) {
            return partial;
        }
        return function.uses(Variable.UX) || function.uses(Variable.UY)
                ? Optional.empty()
                : partial.flatMap(first -> function.derivative(Variable.U)
                        .flatMap(outer -> solution.get()
                                .derivative(direction)
                                .map(inner -> new SumOfProducts(
                                        "derived",
                                        new SumOfProducts.Term(ScalarFunction.constant(1), first),
                                        new SumOfProducts.Term(alike(outer), inner)))));
    }

    private StateFunction alike(ScalarFunction other) {
        return new Composed(StateFunction.of(other), time, solution);
    }

    @Override
    public Optional<String> formula() {
        return function.formula();
    }

    @Override
    public Optional<List<Feature>> features(double x0, double x1, double y0, double y1) {
        return function.features(x0, x1, y0, y1);
    }

    @Override
    public Optional<List<Feature>> featuresInTime(
            Direction along, double low, double high, double across, Interval span) {
        return time.isPresent() ? Optional.of(List.of()) : function.featuresInTime(along, low, high, across, span);
    }

    @Override
    public double quietUntil(Feature region, Interval values, Interval span) {
        return time.isPresent() ? span.high() : function.quietUntil(region, values, span);
    }
}

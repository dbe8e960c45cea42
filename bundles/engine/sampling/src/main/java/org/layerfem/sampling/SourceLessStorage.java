package org.layerfem.sampling;

import java.util.List;
import java.util.Optional;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.StateFunction;

/** f − ∂S/∂t at fixed u: the source of the equation with m ∂u/∂t, for a storage that depends on the time itself. */
public record SourceLessStorage(StateFunction source, StateFunction rate) implements StateFunction {
    /** That of a problem, which for most is just its source. */
    public static ScalarFunction of(Problem problem) {
        return problem.storage()
                .map(StateFunction::of)
                .filter(storage -> storage.uses(Variable.T))
                .<ScalarFunction>map(
                        storage -> new SourceLessStorage(StateFunction.of(problem.source()), storage.slope(Variable.T)))
                .orElse(problem.source());
    }

    @Override
    public boolean uses(Variable variable) {
        return source.uses(variable) || rate.uses(variable);
    }

    @Override
    public States prepare(List<Coordinate> xs, List<Coordinate> ys) {
        States first = source.prepare(xs, ys);
        States second = rate.prepare(xs, ys);
        double[] taken = new double[xs.size() * ys.size()];
        return (t, u, ux, uy, out) -> {
            first.fill(t, u, ux, uy, out);
            second.fill(t, u, ux, uy, taken);
            for (int k = 0; k < taken.length; k++) {
                out[k] -= taken[k];
            }
        };
    }

    @Override
    public Optional<StateFunction> derivative(Variable variable) {
        return Optional.of(new SourceLessStorage(source.slope(variable), rate.slope(variable)));
    }
}

package org.layerfem.monotone;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.StateFunction;

/** The meshes and steps of a solve. It can be solved again with all of them halved, any number of times. */
public interface Plan {
    /** Follows an integration. */
    interface Observer {
        /** Called after each step, with the solution if it is asked for at once. */
        void step(double time, Supplier<NodalSolution> solution);
    }

    /**
     * The solution at each output time after the start and at the end; or the steady one.
     * @param nudge the doubles by which the initial data are moved, to see how rounding grows
     * @throws ComputationException if the solve fails
     */
    List<NodalSolution> solve(int halvingsInSpace, int halvingsInTime, int nudge, Observer observer);

    /** The steps that it has before any halving; 0 if it is steady. */
    int steps();

    /** Whether the method can solve a problem. It needs no cross diffusion, no gradient in the source, and no given mean. */
    static boolean serves(Problem problem) {
        StateFunction source = StateFunction.of(problem.source());
        return problem.mean().isEmpty()
                && !source.uses(StateFunction.Variable.UX)
                && !source.uses(StateFunction.Variable.UY)
                && (problem.dimension() == 1
                        || problem.diffusion(Direction.X, Direction.Y).formula().equals(Optional.of("0")));
    }
}

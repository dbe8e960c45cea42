package org.layerfem.monotone;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.layerfem.analysis.Displacement;
import org.layerfem.analysis.Findings;
import org.layerfem.api.Goal;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.StateFunction;
import org.layerfem.monotone.lattice.Lines;
import org.layerfem.sampling.Work;

/** The meshes and steps of a solve. It can be solved again with all of them halved, any number of times. */
public interface Plan {
    /** Follows an integration. */
    interface Observer {
        /**
         * Called after each step, with the solution if it is asked for at once.
         *
         * @param ratio its length over that of the step before; 0 if it is one of Euler's
         */
        void step(double time, double ratio, Supplier<NodalSolution> solution);
    }

    /**
     * The solution at each output time after the start and at the end; or the steady one.
     * @param nudge the doubles by which the initial data are moved, to see how rounding grows
     * @throws ComputationException if the solve fails
     */
    List<NodalSolution> solve(int halvingsInSpace, int halvingsInTime, int nudge, Observer observer);

    /**
     * This plan for a problem that is nearly the same, moved with its lines and times.
     *
     * @param share of the usual error that Newton's method may leave
     */
    Plan on(Findings near, List<Goal.Point> points, Displacement displacement, double share, Work work);

    /** The steps that it has before any halving; 0 if it is steady. */
    int steps();

    /** Whether the method can solve a problem. It needs no cross diffusion, no gradient in the source, and no given mean. */
    static boolean serves(Findings findings) {
        Problem problem = findings.stated();
        StateFunction source = StateFunction.of(problem.source());
        return problem.mean().isEmpty()
                && problem.directions().stream()
                        .allMatch(direction -> findings.possibleInteriorLayers().stream()
                                        .filter(line -> line.normal() == direction)
                                        .count()
                                < Lines.MOST_BASE_LINES)
                && !source.uses(StateFunction.Variable.UX)
                && !source.uses(StateFunction.Variable.UY)
                && (problem.dimension() == 1
                        || problem.diffusion(Direction.X, Direction.Y).formula().equals(Optional.of("0")));
    }
}

package org.layerfem.api;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.layerfem.api.model.InputException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Solves problems with the operators that are installed. Thread-safe.
 *
 * <p>A call binds its operators when it starts. It throws {@link InputException} before any solving for a
 * request that cannot work, or as soon as an operator refuses an option, and {@link CancellationException} when its monitor cancels or its thread is interrupted.
 */
@ProviderType
public interface Pipeline {
    /** The operators that a study would use now, by kind and name. Those that are outranked are left out. */
    List<OperatorInfo> operators();

    /** Why installed operators are missing from {@link #operators} by mistake, such as a name that is taken. */
    List<String> faults();

    /** The layers and mesh of each run of the study, without solving. */
    List<Discretisation> meshes(Study study);

    /** Runs every solve of the study. A solve that fails is reported in its outcome, and the others go on. */
    StudyResult study(Study study, Execution execution);

    /** Runs a study on all cores. */
    default StudyResult study(Study study) {
        return study(study, Execution.defaults());
    }

    /**
     * Computes one solution with its error bars. Of a list that sweeps it takes the first value, with a warning.
     *
     * @throws ToleranceException if the goal's tolerance or digits cannot be met
     * @throws CancelledSolveException if it is cancelled while it adapts, and has a solution to show
     * @throws ComputationException if the computation fails, or the problem is too ill-conditioned for a single digit
     */
    Solution solve(Study study, Goal goal, Execution execution);

    /** Solves on the study's largest n, on all cores. */
    default Solution solve(Study study) {
        return solve(study, Goal.largestMesh(), Execution.defaults());
    }

    /** Solves for a goal, on all cores. */
    default Solution solve(Study study, Goal goal) {
        return solve(study, goal, Execution.defaults());
    }

    /**
     * Finds the parameters with the least squares. A fit that does not converge, or is cancelled after its first solve, returns the best so far.
     *
     * @param goal for the solution at the optimum. The model gets at least its digits
     * @throws ComputationException if the first guess cannot be solved
     */
    FitResult fit(Fit fit, Goal goal, Execution execution);
}

package org.layerfem.evolution;

import java.util.List;
import java.util.Optional;
import org.layerfem.api.ComputationException;

/**
 * What one integration has found.
 *
 * @param states at each output time after the start that it reached, and at the end
 * @param failure why it did not reach the end
 */
public record Trajectory(List<State> states, Schedule schedule, Optional<Failure> failure) {
    /**
     * The end of an integration before its time.
     *
     * @param isForSteps whether it only ran out of steps, so that no finer mesh would help
     */
    public record Failure(String message, double time, boolean isForSteps) {}

    /** The states, unless it failed. */
    public List<State> whole() {
        failure.ifPresent(reason -> {
            throw new ComputationException(reason.message);
        });
        return states;
    }
}

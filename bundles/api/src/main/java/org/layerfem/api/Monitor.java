package org.layerfem.api;

import java.time.Duration;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** Follows a computation and can cancel it. Its methods are called from any thread. */
@ConsumerType
public interface Monitor {
    /**
     * Called at the start and after each solve.
     *
     * @param done the solves that have ended, those from a journal included
     * @param total all solves; 0 where that is not known, as when refining to a tolerance
     * @param fraction the share of this call's work that is done, weighted by cost
     */
    default void progress(int done, int total, double fraction) {}

    /** Called while a mesh is adapted, with the digits that the best solution so far has, and the size of the latest mesh. */
    default void digits(int reached, long unknowns) {}

    /** Called after each step in time. A solve passes through its span several times. */
    default void time(double reached) {}

    /** Called for each trial of a fit, with the best parameters so far and the root mean square of their residuals. */
    default void fitted(Map<String, Double> parameters, double rms) {}

    /** Called once for each warning, as soon as it is known. */
    default void warning(String message) {}

    /** Called with the wall time of each stage of each solve. */
    default void timing(String stage, Duration time) {}

    /** Polled many times a second. */
    default boolean isCancelled() {
        return false;
    }
}

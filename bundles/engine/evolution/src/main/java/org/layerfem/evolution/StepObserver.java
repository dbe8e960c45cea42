package org.layerfem.evolution;

import java.util.function.Supplier;
import org.layerfem.api.model.Field;

/** Follows an integration. */
public interface StepObserver {
    /** Is told of each step that stands. */
    default void step(double time, Horizon horizon, Supplier<Field> solution) {}

    /** Is told of the state at each output time and at the end. */
    default void output(State state) {}
}

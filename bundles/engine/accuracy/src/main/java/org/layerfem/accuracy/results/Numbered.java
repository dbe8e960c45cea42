package org.layerfem.accuracy.results;

import java.util.function.ToDoubleFunction;
import org.layerfem.accuracy.bars.Propagation;
import org.layerfem.api.Result;
import org.layerfem.api.model.Problem;
import org.layerfem.evolution.State;
import org.layerfem.measure.Quantity;
import org.layerfem.measure.SingularBoxes;

/** The numbers of one solve at one time, without bars. The problem is the steady one that it solves there. */
public record Numbered(double time, Problem problem, ToDoubleFunction<Quantity> values) {
    /** Those of a state. */
    public static Numbered of(State state, SingularBoxes boxes) {
        return new Numbered(state.time(), state.findings().problem(), state.survey(boxes)::value);
    }

    double of(Result reading) {
        return values.applyAsDouble(new Propagation(problem, time).quantity(reading));
    }
}

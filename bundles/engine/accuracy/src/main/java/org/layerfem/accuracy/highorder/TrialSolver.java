package org.layerfem.accuracy.highorder;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.layerfem.accuracy.bars.Floors;
import org.layerfem.accuracy.goal.ResourceLimits;
import org.layerfem.analysis.Findings;
import org.layerfem.api.Monitor;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Space;
import org.layerfem.assembly.state.Equations;
import org.layerfem.evolution.State;
import org.layerfem.measure.HighModes;
import org.layerfem.measure.SingularBoxes;

/** A problem as a function from a space to a {@link TrialSolve}. It may learn from one space for the next. */
interface TrialSolver {
    /** What all kinds have to work with. The final level is that of the high modes at which the target is expected to be met. */
    record Means(
            Findings findings,
            Method method,
            SingularBoxes boxes,
            Grading grading,
            ResourceLimits resources,
            Adaptation.Context context,
            DoubleSupplier finalLevel) {
        Monitor monitor() {
            return context.monitor();
        }

        Equations equations(Space space) {
            return method.equations(space).counting(context.work());
        }

        /** The share of the greatest |u| of a run below which errors no longer count against u itself. */
        double floorShare() {
            return context.isCheap().getAsBoolean() ? 0 : Floors.SHARE;
        }

        HighModes highModes(Field field) {
            return new HighModes(findings.problem(), field, boxes, boxes.points());
        }

        Roughness roughness(Field field) {
            HighModes highModes = highModes(field);
            return new Roughness(highModes::size, highModes::lean, field.mesh(), grading);
        }
    }

    /** The kind that the problem needs. */
    static TrialSolver of(Means means) {
        return means.findings.stated().time().isPresent()
                ? new TimeTrials(means)
                : means.findings.isPlain() && !means.method.isIterated()
                        ? new LinearTrials(means)
                        : new NonlinearTrials(means);
    }

    /** Solves in a space. */
    TrialSolve on(Space space);

    /** Whether the last solve took a step at all, and has lost no jump of a storage. */
    default boolean hasStarted() {
        return true;
    }

    /** Why a space that the memory holds is still too large, if it is. */
    default Optional<String> tooSlow(Space space) {
        return Optional.empty();
    }

    /** The states at the output times that an unfinished solve has reached. */
    default List<State> statesSoFar() {
        return List.of();
    }
}

package org.layerfem.accuracy;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.layerfem.analysis.Findings;
import org.layerfem.api.Monitor;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Space;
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
            Monitor monitor,
            DoubleSupplier finalLevel) {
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

    /** The degree to start with. */
    default int firstDegree() {
        return 4;
    }

    /** Tails below this share of the worst may only be its echo, and are left alone. */
    default double pollution() {
        return 0;
    }

    /** By what factor the high modes may be above the usual ones when the degree is raised. */
    default double eagerness() {
        return 1;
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

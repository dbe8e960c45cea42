package org.layerfem.pipeline.run;

import org.layerfem.analysis.Conditioning;
import org.layerfem.api.model.Field;
import org.layerfem.api.operator.Parallel;
import org.layerfem.api.operator.Solver;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.assembly.solve.CheckedSolve;
import org.layerfem.assembly.solve.IterativeRefinement;
import org.layerfem.pipeline.operators.Provider;

/** A solver's checked answer to one system, with the means to refine it. */
record LinearSolve(Assembly system, CheckedSolve checked, Provider<Solver> solver, Field answer) {
    static LinearSolve of(Assembly system, CheckedSolve checked, Provider<Solver> solver) {
        return new LinearSolve(system, checked, solver, solver.call(checked::with));
    }

    IterativeRefinement refinement(Conditioning conditioning, Parallel parallel) {
        IterativeRefinement refinement = new IterativeRefinement(
                system, answer, load -> solver.call(operator -> checked.forLoad(operator, load)), parallel);
        if (conditioning.needsProbe()) {
            refinement.probe();
        }
        return refinement;
    }
}

package org.layerfem.accuracy.highorder;

import org.layerfem.analysis.Findings;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Refiner;
import org.layerfem.assembly.solve.IterativeRefinement;
import org.layerfem.assembly.state.Equations;
import org.layerfem.evolution.Scheme;

/** A problem as a function from a space to a field, with the operator that chooses meshes. */
public interface Method {
    /** The solver's answer in a space, ready to be refined. Only for a steady linear problem that is not iterated. */
    IterativeRefinement solve(Space space);

    /** Whether even a steady linear problem needs Newton's method, as its stabilisation depends on the solution. */
    boolean isIterated();

    /** Whether the case names no operator, so that the monotone method may stand in. */
    boolean isLeftToChoose();

    /** The equations in a space, for any problem. */
    Equations equations(Space space);

    /** The same operators for a problem that is nearly this one. */
    Method on(Findings near);

    /** The time stepper. Only for a time-dependent problem. */
    Scheme scheme();

    /** A finer mesh. */
    Mesh refine(Field solution, Refiner.Indicators indicators);

    /** The bytes that a solve needs on n cells in each direction. */
    double memory(long n, int degree);
}

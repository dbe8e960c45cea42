package org.layerfem.accuracy.highorder;

import java.util.List;
import java.util.Optional;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Space;
import org.layerfem.evolution.State;

/**
 * A solution, and the solves that it is held against.
 *
 * @param poorer of lower degree on the same mesh
 * @param deeper of the same degree on a mesh that is graded deeper
 * @param richer of higher degree on that mesh
 * @param halvings in the same space with shorter steps, if there are steps. The others have those of the solution
 * @param held whether the spaces agree on how firmly the solution is held, where that is in doubt
 */
record ComparisonSolves(
        State solution, State poorer, State deeper, State richer, Optional<Halvings> halvings, boolean held) {
    /** The last three states of those whose steps are halved again and again, and the order of their scheme. */
    record Halvings(State coarser, State coarse, State fine, int order) {}

    /** The degrees differ by two, as one more gains nothing where a solution is even or odd. */
    static final int STEP = 2;

    /** Responses that agree are within this share of each other. */
    private static final double AGREEMENT = 0.2;

    /** The spaces of the poorer, the deeper and the richer solve. */
    static List<Space> spaces(Space space, Grading grading) {
        return spaces(space, grading.deeper(space.mesh()));
    }

    static List<Space> spaces(Space space, Mesh deeper) {
        return List.of(
                Space.of(space.mesh(), space.degree() - STEP),
                Space.of(deeper, space.degree()),
                Space.of(deeper, space.degree() + STEP));
    }

    /** A level that rests on exponentially small terms can be equally wrong in all spaces, and only their responses to a source tell. */
    static boolean agree(double response, double richerResponse) {
        return Math.abs(richerResponse / response - 1) < AGREEMENT;
    }
}

package org.layerfem.accuracy.highorder;

import java.util.List;
import java.util.function.Function;
import org.layerfem.accuracy.bars.Scales;
import org.layerfem.analysis.Findings;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Space;
import org.layerfem.assembly.linear.RefinedSolution;
import org.layerfem.assembly.solve.IterativeRefinement;
import org.layerfem.measure.SingularBoxes;
import org.layerfem.measure.Survey;
import org.layerfem.notation.Numbers;

/** Checks that the data of a problem which fixes only the mean put in as much as they take out. */
public final class Solvability {
    private static final int DEGREE = 8;

    /** An imbalance is real if it is this many times its change with the degree. */
    private static final double SURE = 10;

    /** Beside all that the data move, a smaller imbalance is their rounding. */
    private static final double ROUNDING = 1e-10;

    /** A solve of such a problem, with how much more its data put in than they take out. */
    public record Trial(IterativeRefinement solve, double imbalance) {}

    private Solvability() {}

    /** Tries the problem in two spaces.
     *
     * @throws InputException with the imbalance, if there is one */
    public static void require(Findings findings, Function<Space, Trial> method) {
        SingularBoxes boxes = new SingularBoxes(findings, 1e-3, List.of());
        Mesh mesh = FirstMesh.of(findings, boxes).halved();
        double poorer = method.apply(Space.of(mesh, DEGREE - ComparisonSolves.STEP)).imbalance;
        Trial richer = method.apply(Space.of(mesh, DEGREE));
        RefinedSolution refined = richer.solve.finish(0);
        Survey survey = new Survey(findings, refined.field(), refined.fluxes(), boxes);
        double transport = new Scales(findings.problem(), survey).transport();
        if (Math.abs(richer.imbalance) > SURE * Math.abs(richer.imbalance - poorer) + ROUNDING * transport) {
            throw new InputException(
                    "problem.mean",
                    "there is no steady solution: the sources and the boundary data do not balance, but "
                            + (richer.imbalance > 0 ? "put in " : "take out ")
                            + Numbers.rounded(Math.abs(richer.imbalance), 4)
                            + " too much; change a flux or the source by that, or fix u on a side");
        }
    }
}

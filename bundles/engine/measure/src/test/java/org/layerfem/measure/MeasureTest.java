package org.layerfem.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.analysis.Findings;
import org.layerfem.api.model.Basis;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Deviation;
import org.layerfem.api.operator.Parallel;

/** Numbers that are known in closed form. */
class MeasureTest {
    private static final Problem HILL =
            Examples.problem("problem.domain=[[0,2],[0,1]]", "problem.exact=1 - (x - 0.7)^2 - 2*(y - 0.3)^2");

    private final Field hill = Examples.interpolant(HILL, 3, 2);

    @Test
    void extremesLieBetweenTheNodes() {
        SingularBoxes none = new SingularBoxes(new Findings(HILL), 1e-6, List.of());
        assertEquals(1, Extremes.highest(hill, 1, none), 1e-14);
        assertEquals(1 - 1.69 - 0.98, -Extremes.highest(hill, -1, none), 1e-14);
    }

    /** The peaks at 0.05, 0.25, … differ by 2e-9, and the last is the highest. */
    @Test
    void theHighestOfNearlyEqualPeaksIsFound() {
        Problem problem = Examples.problem("problem.exact=(sin(10*pi*x) + 1e-8*x)*sin(pi*y)");
        assertEquals(
                1 + 0.85e-8,
                Extremes.highest(
                        Examples.interpolant(problem, 23, 10),
                        1,
                        new SingularBoxes(new Findings(problem), 1e-6, List.of())),
                1e-11);
    }

    @Test
    void theBoundOnEachInnerFunctionHolds() {
        for (double t = -1; t < 1; t += 1e-3) {
            double[] values = Basis.evaluate(14, 0, t);
            for (int k = 1; k < 14; k++) {
                assertTrue(Math.abs(values[k]) <= Extremes.height(k), "function " + k);
            }
        }
    }

    @Test
    void highModesShowWhereAndInWhichDirectionAFieldIsRough() {
        Problem problem = Examples.problem("problem.exact=sqrt(1 - x) + y^2");
        HighModes highModes = new HighModes(
                problem,
                Examples.interpolant(problem, 4, 6),
                new SingularBoxes(new Findings(problem), 1e-6, List.of()),
                List.of());
        assertTrue(highModes.size(Direction.X, 3) > 100 * highModes.size(Direction.X, 2));
        assertTrue(highModes.lean(Direction.X, 3) > 0.6);
        assertEquals(0, highModes.size(Direction.Y, 0), 1e-14);
    }

    /** The difference x has the energy ε + γ/3. */
    @Test
    void fieldsOnUnrelatedMeshesHaveADistance() {
        Problem problem = Examples.problem("problem.exact=x*y^2 + x");
        Field other = Examples.interpolant(Examples.problem("problem.exact=x*y^2"), 5, 2);
        assertEquals(
                Math.sqrt(4.0 / 3),
                Distances.energy(
                        Examples.interpolant(problem, 3, 4), other, new Findings(problem), Parallel.sequential()),
                1e-13);
    }

    /** The difference x(1 − x) has the energy 1/3 + 1/30, and its peak lies in the third run. */
    @Test
    void aLongLineIsMeasuredAcrossItsRuns() {
        Problem problem = Examples.problem("problem.domain=[0,1]", "problem.exact=x^4 + x*(1 - x)");
        Findings findings = new Findings(problem);
        Field field = Examples.interpolant(problem, 4 * Pieces.LENGTH + 6, 4);
        Field other = Examples.interpolant(Examples.problem("problem.domain=[0,1]", "problem.exact=x^4"), 7, 5);
        Parallel parallel = Parallel.sequential();
        assertEquals(Math.sqrt(11.0 / 30), Distances.energy(field, other, findings, parallel), 1e-12);
        assertEquals(
                0.25, Distances.greatest(field, other, new SingularBoxes(findings, 1e-6, List.of()), parallel), 1e-14);
    }

    /** The peaks lie just before, on and just after the vertex between two runs. */
    @ParameterizedTest
    @CsvSource({"0.49999", "0.5", "0.50001"})
    void aPeakBetweenTwoRunsOfALineIsFound(double place) {
        Problem problem = Examples.problem("problem.domain=[0,1]", "problem.exact=1 - (x - " + place + ")^2");
        Field field = Examples.interpolant(problem, 2 * Pieces.LENGTH, 2);
        assertEquals(1, Range.of(problem, field, null, 7, Parallel.sequential()).max(), 1e-12);
    }

    @Test
    void theMeanIsExact() {
        assertEquals(1 - (2.197 + 0.343) / 6 - 2 * 0.37 / 3, new Integrals(HILL, hill).mean(), 1e-12);
    }

    /** The field is 0, so the error is the exact solution itself. */
    @ParameterizedTest
    @CsvSource({"exp(-x/eps), 1e-16, 0.5", "tanh((x - 0.41)/eps), 1e-7, 1.3333333333"})
    void aNormSeesALayerBetweenTheQuadraturePoints(String exact, double eps, double scaledSquare) {
        Problem problem = Examples.problem("problem.eps=" + eps, "problem.exact=" + exact);
        Space space = Examples.interpolant(problem, 3, 3).space();
        List<String> warnings = new ArrayList<>();
        Deviation error = new Difference(
                Field.of(space, new double[space.size()]),
                new Subdivision(problem, problem.exact().orElseThrow(), space, Parallel.sequential(), warnings::add),
                new Findings(problem),
                () -> new double[0],
                space.mesh(),
                Parallel.sequential());
        assertEquals(scaledSquare, eps * error.squaredDerivative(Direction.X), 1e-6);
        assertEquals(List.of(), warnings);
    }
}

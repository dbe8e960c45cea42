package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.layerfem.api.Goal;
import org.layerfem.api.Readings;
import org.layerfem.api.Result;
import org.layerfem.api.Solution;
import org.layerfem.api.Study;
import org.layerfem.api.model.Boundary;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Side;
import org.layerfem.api.model.StateFunction;
import org.layerfem.api.operator.Norm;
import org.layerfem.formula.Formula;
import org.layerfem.runtime.Layerfem;

/** What a Java program may write without being trapped. */
class ApiTest {
    private static Problem.Builder rod() {
        return Problem.builder(1).domain(0, 1);
    }

    private static Solution solve(Problem.Builder problem) {
        return Product.pipeline()
                .solve(Study.builder(problem.build()).build(), Goal.toDigits(6).at(0.5));
    }

    /** −u″ + u = 1 has u = 1 − 1/cosh(½) in the middle. */
    @Test
    void aLambdaThatNamesNoVariablesGetsThemAll() {
        assertEquals(
                1 - 1 / Math.cosh(0.5),
                solve(rod().source(StateFunction.of((x, y, t, u, ux, uy) -> 1 - u)))
                        .value(0.5),
                1e-7);
        assertEquals(
                0.5,
                solve(rod().boundary(
                                        Side.RIGHT,
                                        Boundary.dirichlet().withData(StateFunction.of((x, y, t, u, ux, uy) -> x))))
                        .value(0.5),
                1e-7);
    }

    @Test
    void itIsRefusedIfItUsesOneThatCannotStandThere() {
        Product.assertContains(
                "uses t",
                assertThrows(
                        InputException.class,
                        () -> rod().source(StateFunction.of((x, y, t, u, ux, uy) -> t > 5 ? 1 : 0))
                                .build()));
        Product.assertContains(
                "uses ux",
                assertThrows(
                        InputException.class,
                        () -> rod().reaction(StateFunction.of((x, y, t, u, ux, uy) -> ux))
                                .build()));
    }

    @Test
    void aFormulaForAnotherEpsIsWarnedOf() {
        Product.assertContains(
                "was made for eps = 0.1, but its problem has eps = 1",
                solve(rod().source(Formula.parse("eps*x").function(0.1))).warnings());
        assertEquals(
                List.of(), solve(rod().source(Formula.parse("x").function(0.1))).warnings());
    }

    @Test
    void oneCoordinateIsRefusedInTwoDimensions() {
        Solution solution = Product.solve("[problem]\neps = 1\nsource = 1\n[mesh]\nn = 4");
        assertThrows(InputException.class, () -> solution.value(0.5));
    }

    @Test
    void resultsNeedNoCaseFile() {
        Study study = Study.builder(rod().source(ScalarFunction.constant(1)).build())
                .result(
                        "ratio",
                        Result.of(
                                (time, parts) -> parts[0] / parts[1],
                                Result.of(Readings::max),
                                Result.of(Readings::mean)))
                .build();
        assertEquals(
                1.5, Product.pipeline().solve(study).readings().result("ratio").value(), 1e-10);
        Product.assertContains("linear problem on [0.0, 1.0], eps = 1.0", study);
        assertEquals("6 digits, at (0.5, 0.0)", Goal.toDigits(6).at(0.5).toString());
    }

    @Test
    void aRegisteredOperatorCanBeWithdrawn() {
        try (Layerfem layerfem = Layerfem.start()) {
            List<Norm> before = layerfem.operators(Norm.class);
            Norm borrowed = Product.operator(Norm.class, "l2");
            layerfem.register(Norm.class, borrowed);
            assertEquals(borrowed, layerfem.operators(Norm.class).get(0));
            assertTrue(layerfem.unregister(borrowed));
            assertEquals(before, layerfem.operators(Norm.class));
            assertFalse(layerfem.unregister(borrowed));
        }
    }
}

package org.layerfem.accuracy.highorder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layerfem.accuracy.MethodChoice;
import org.layerfem.accuracy.bars.Bar;
import org.layerfem.accuracy.bars.Estimate;
import org.layerfem.accuracy.bars.Estimates;
import org.layerfem.accuracy.goal.Digits;
import org.layerfem.accuracy.goal.Reached;
import org.layerfem.accuracy.goal.ResourceLimits;
import org.layerfem.accuracy.results.Wanted;
import org.layerfem.analysis.Findings;
import org.layerfem.api.CaseText;
import org.layerfem.api.Monitor;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Side;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Parallel;
import org.layerfem.api.operator.Refiner;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.assembly.solve.CheckedSolve;
import org.layerfem.assembly.solve.IterativeRefinement;
import org.layerfem.assembly.state.Equations;
import org.layerfem.casefile.CaseFile;
import org.layerfem.evolution.Scheme;
import org.layerfem.measure.Quantity;
import org.layerfem.measure.SingularBoxes;
import org.layerfem.refinement.Graded;
import org.layerfem.solver.NestedDissection;

/** The loop with the real solver and refiner, but with no framework and no stabilisation. */
class AdaptationTest {
    private static final Parallel ONE = Parallel.sequential();

    /** r^½ sin(θ/2) has the flux 1 through the bottom, whose density is infinite at the corner. */
    private static final String CORNER = "problem.source=0;problem.exact=(x^2 + y^2)^0.25*sin(atan2(y, x)/2)";

    private record Galerkin(Problem problem) implements Method {
        @Override
        public Method on(Findings near) {
            return new Galerkin(near.stated());
        }

        @Override
        public IterativeRefinement solve(Space space) {
            Assembly system = Assembly.keepingMoments(problem, space, cell -> {}, List.of(), ONE);
            CheckedSolve solve = new CheckedSolve(system, null, ONE, new Monitor() {});
            return new IterativeRefinement(
                    system,
                    solve.with(new NestedDissection()),
                    load -> solve.forLoad(new NestedDissection(), load),
                    ONE);
        }

        @Override
        public boolean isLeftToChoose() {
            return true;
        }

        @Override
        public boolean isIterated() {
            return false;
        }

        @Override
        public Equations equations(Space space) {
            throw new UnsupportedOperationException("the problems here are steady and linear");
        }

        @Override
        public Scheme scheme() {
            throw new UnsupportedOperationException("the problems here are steady");
        }

        @Override
        public Mesh refine(Field solution, Refiner.Indicators indicators) {
            return new Graded().refine(solution, indicators, null);
        }

        @Override
        public double memory(long n, int degree) {
            return 500.0 * n * n * degree * degree;
        }
    }

    private static Findings findings(String settings) {
        return new Findings(
                CaseFile.parse(new CaseText("case.toml", "[problem]\neps = 1", List.of(settings.split(";"))))
                        .study()
                        .problems()
                        .get(0));
    }

    private static Reached<Estimate> adapt(String settings, int digits, double bytes) {
        Findings findings = findings(settings);
        Reached<Estimates> reached = new MethodChoice(
                        findings,
                        new Galerkin(findings.problem()),
                        new Digits(digits, Wanted.at(List.of())),
                        ResourceLimits.of(1).atMost(bytes, 1e9),
                        new Monitor() {},
                        ONE)
                .run();
        return new Reached<>(reached.best().last(), reached.shortfall());
    }

    @Test
    void theBarOfASingularFluxHoldsAndIsNotWasteful() {
        Reached<Estimate> reached = adapt(CORNER, 4, 1e9);
        Bar flux = reached.best().read(new Quantity.Flux(Side.BOTTOM, false));
        assertEquals(Optional.empty(), reached.shortfall());
        assertEquals(1, flux.value(), flux.uncertainty());
        assertTrue(flux.uncertainty() < Math.min(1e-4, 100 * Math.abs(flux.value() - 1)), flux::toString);
    }

    @Test
    void aBudgetEndsTheLoopWithTheBestSoFar() {
        Reached<Estimate> reached = adapt(CORNER, 10, 5e6);
        Bar flux = reached.best().read(new Quantity.Flux(Side.BOTTOM, false));
        assertTrue(reached.shortfall().orElseThrow().startsWith("10 digits were not reached"), reached::toString);
        assertEquals(1, flux.value(), flux.uncertainty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "3"})
    void aConstantSolutionHasAllItsDigits(String level) {
        Reached<Estimate> reached = adapt("problem.exact=" + level, 12, 1e9);
        assertEquals(Optional.empty(), reached.shortfall());
        assertEquals(
                Double.parseDouble(level),
                reached.best().read(new Quantity.Mean()).value(),
                1e-14);
    }

    @Test
    void theFirstMeshShowsANarrowSourceWithFewCells() {
        Findings findings = findings("problem.source=exp(-((x - 0.37)^2 + (y - 0.81)^2)/1e-16)");
        Axis axis = FirstMesh.of(findings, new SingularBoxes(findings, 1e-6, List.of()))
                .x();
        assertTrue(axis.width(axis.cellAt(new Coordinate(0.37, 0))) < 1e-7);
        assertTrue(axis.cells() < 15, axis.cells() + " cells");
    }
}

package org.layerfem.assembly;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Monitor;
import org.layerfem.api.model.Boundary;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Side;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.LinearSystem;
import org.layerfem.api.operator.Parallel;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Solver;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.assembly.linear.RefinedSolution;
import org.layerfem.assembly.solve.CheckedSolve;
import org.layerfem.assembly.solve.IterativeRefinement;
import org.layerfem.formula.Formula;
import org.layerfem.sampling.BoundarySegment;

/** A solution that lies in the space must come out to round-off, whatever the conditions and the stabilisation. */
class AssemblyTest {
    private static final ScalarFunction EXACT =
            ScalarFunction.withGradient((x, y) -> x * x * y - y * y, (x, y) -> 2 * x * y, (x, y) -> x * x - 2 * y);

    private static final Problem MIXED = Problem.builder(0.3)
            .domain(-1, 2, 1, 1.5)
            .convection((x, y) -> y, (x, y) -> x * x)
            .reaction((x, y) -> 2)
            .source((x, y) -> -0.3 * (2 * y - 2) + 2 * x * y * y + x * x * (x * x - 2 * y) + 2 * EXACT.value(x, y))
            .exact(EXACT)
            .boundary(Side.LEFT, Boundary.robin((x, y) -> 3))
            .boundary(Side.BOTTOM, Boundary.neumann())
            .build();

    private final List<String> warnings = new ArrayList<>();

    private double error(Solver solver, int degree, double delta) {
        Field field = Systems.solve(
                new Assembly(MIXED, Systems.uniform(MIXED, 9, degree), Systems.streamline(delta)), solver, warnings);
        return Math.abs(field.value(-0.87, 1.03) - EXACT.value(-0.87, 1.03))
                + Math.abs(field.value(1.2, 1.4) - EXACT.value(1.2, 1.4));
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "2, 1e-4", "5, 1e-5"})
    void aPolynomialIsReproduced(int degree, double delta) {
        assertEquals(0, error(Systems.SOLVER, degree, delta), 1e-12);
        assertEquals(List.of(), warnings);
    }

    @Test
    void dirichletSidesHaveNoUnknowns() {
        assertEquals(6 * 6, new Assembly(MIXED, Systems.uniform(MIXED, 3, 2), cell -> {}).unknowns());
    }

    @Test
    void anInexactAnswerIsRefinedInSilenceAndWithoutTheStablerRoute() {
        assertEquals(0, error(new Spoiled(1 + 1e-8, new Spoiled(Double.NaN, null)), 2, 0), 1e-12);
        assertEquals(List.of(), warnings);
    }

    @Test
    void aWrongAnswerIsRepairedByTheStablerRoute() {
        assertEquals(0, error(new Spoiled(2, Systems.SOLVER), 2, 0), 1e-12);
        assertTrue(warnings.toString().contains("stabler route"), warnings::toString);
    }

    @ParameterizedTest
    @CsvSource({"2, backward error", "NaN, not finite"})
    void aWrongAnswerWithoutOneIsRefused(double factor, String reason) {
        String message = assertThrows(ComputationException.class, () -> error(new Spoiled(factor, null), 2, 0))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    private record Spoiled(double factor, Solver stabler) implements Solver {
        @Override
        public String name() {
            return "spoiled";
        }

        @Override
        public String description() {
            return "Scales the right answer";
        }

        @Override
        public double[] solve(LinearSystem system, Settings settings, Parallel parallel) {
            return DoubleStream.of(Systems.SOLVER.solve(system, settings, parallel))
                    .map(value -> factor * value)
                    .toArray();
        }

        @Override
        public Solver cautious() {
            return stabler != null ? stabler : this;
        }
    }

    /** u = x²y − y² has the fluxes −0.3 ∫ ∂u/∂n. Two sides are natural, and two Dirichlet sides share a corner. */
    @Test
    void fluxesComeFromTheResidual() {
        Assembly system = new Assembly(MIXED, Systems.uniform(MIXED, 3, 2), Systems.streamline(1e-3));
        Map<BoundarySegment, Double> fluxes =
                system.fluxes(Systems.solve(system, Systems.SOLVER, warnings), Parallel.sequential());
        assertArrayEquals(
                new double[] {-0.375, -0.75, -0.9, 1.8},
                fluxes.values().stream().mapToDouble(flux -> flux).toArray(),
                1e-12);
    }

    /** Cells 1e-13 wide cross the domain, and the rounding of their matrices acts as a reaction. */
    @Test
    void refinementRestoresTheDigitsThatThinCellsLose() {
        Problem problem = Problem.builder(1)
                .exact(ScalarFunction.withGradient((x, y) -> 1 + y * y, (x, y) -> 0, (x, y) -> 2 * y))
                .source((x, y) -> -2)
                .build();
        Mesh plain = Systems.uniform(problem, 2, 4).mesh();
        Mesh mesh = new Mesh(
                plain.x().cutAt(List.of(new Coordinate(0.3, 0), new Coordinate(0.3, 1e-13), new Coordinate(0, 1e-13))),
                plain.y());
        Assembly system = new Assembly(problem, Space.of(mesh, 4), cell -> {});
        CheckedSolve solve =
                new CheckedSolve(system, Systems.warningsTo(warnings), Parallel.sequential(), new Monitor() {});
        Field rough = solve.with(Systems.SOLVER);
        assertTrue(Math.abs(rough.value(0.3, 0.6) - 1.36) > 1e-7);
        IterativeRefinement refinement = new IterativeRefinement(
                system, rough, load -> solve.forLoad(Systems.SOLVER, load), Parallel.sequential());
        refinement.correctTo(0);
        RefinedSolution refined = refinement.finish(refinement.forwardError());
        assertEquals(1.36, refined.field().value(0.3, 0.6), 1e-14);
        assertEquals(-2, List.copyOf(refined.fluxes().values()).get(3), 1e-13);
        assertTrue(refined.roundOff().value() < 1e-13);
    }

    /** All that a disc puts in must leave, however the cells cut it. */
    @Test
    void dataThatJumpAlongACurveKeepTheirIntegral() {
        ScalarFunction disc =
                Formula.parse("(x - 0.43)^2 + (y - 0.52)^2 < 0.09").function(1);
        Problem problem = Problem.builder(1).source(disc).build();
        Assembly system = Assembly.keepingMoments(
                problem,
                Systems.uniform(problem, 11, 4),
                cell -> {},
                disc.features(0, 1, 0, 1).orElseThrow(),
                Parallel.sequential());
        Map<BoundarySegment, Double> fluxes =
                system.fluxes(Systems.solve(system, Systems.SOLVER, warnings), Parallel.sequential());
        assertEquals(
                0.09 * Math.PI,
                fluxes.values().stream().mapToDouble(flux -> flux).sum(),
                1e-11);
    }
}

package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Execution;
import org.layerfem.api.Goal;
import org.layerfem.api.Reading;
import org.layerfem.api.Solution;
import org.layerfem.api.ToleranceException;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Side;

/** Storage, events, floors, limits and the choice of the method, through the whole product. */
class FrontsTest {
    private static final String BAR =
            "[problem]\ndomain = [0, 1]\ndiffusion = 1\ninitial = 0\n[time]\nend = 1\n[boundary]\nleft = { flux = 0 }\nright = { flux = 0 }";

    /** The root of λ exp(λ²) erf(λ) = 1/√π, for Neumann's solution with the Stefan number 1. */
    private static final double LAMBDA = 0.6200626333;

    private static final String STEFAN =
            "problem.domain=[0, 2];problem.storage=u + (u > 0);boundary.left=1;integrals.melted=u > 0";

    private static Solution solve(Goal goal, String settings) {
        return Product.pipeline().solve(Product.parse(BAR, settings.split(";")), goal, Execution.defaults());
    }

    private static void assertHolds(double truth, Reading reading) {
        assertEquals(truth, reading.value(), reading.uncertainty() + 1e-10 * Math.abs(truth));
    }

    @Test
    void aSharpFrontIsWhereNeumannHasIt() {
        Solution solution = solve(Goal.toDigits(3), STEFAN);
        assertEquals("monotone", solution.discretisation().run().stabilisation());
        assertHolds(2 * LAMBDA, solution.readings().integral("melted"));
        assertHolds(-LAMBDA * Math.exp(LAMBDA * LAMBDA), solution.readings().flux(Side.LEFT));
    }

    @Test
    void aNamedStepperIsUsedAndRefusesAJumpOfTheStorage() {
        assertEquals(
                Optional.of("esdirk4"),
                solve(Goal.toDigits(3), "boundary.left=t > 0.5;time.stepper=esdirk4")
                        .discretisation()
                        .run()
                        .stepper());
        Product.assertContains(
                "problem.storage jumps near u = 0.5",
                assertThrows(
                                ComputationException.class,
                                () -> solve(
                                        Goal.toDigits(3),
                                        "problem.storage=u + (u > 0.5);problem.source=2;time.stepper=esdirk4"))
                        .getMessage());
    }

    /** Heat is supplied on a part of an insulated bar, and S = ∫ m du gains all of it. The bar alone would not show a loss. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "implicit-euler | 1 + 50*(abs(u - 5) < 0.5) | u + 50*max(0, min(1, u - 4.5))",
                "bdf2 | 1 + 50*(abs(u - 5) < 0.5) | u + 50*max(0, min(1, u - 4.5))",
                "crank-nicolson | (1 + x)*exp(u/20) | (1 + x)*20*expm1(u/20)",
                "esdirk4 | 1 + 500*sech(10*(u - 5))^2 | u + 50*(1 + tanh(10*(u - 5)))"
            })
    void givenStepsConserveTheStorageHoweverLongTheyAre(String stepper, String capacity, String storage) {
        assertEquals(
                200,
                solve(
                                Goal.largestMesh(),
                                "mesh.n=16;time.steps=3;problem.source=400*x;problem.diffusion=20;time.stepper="
                                        + stepper + ";problem.capacity=" + capacity + ";integrals.stored=" + storage)
                        .readings()
                        .integral("stored")
                        .value(),
                1e-6);
    }

    /** Nothing enters, so S stays at its first value. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"(1 + t)*u | 0.5", "if(t < 0.3, 1, 4)*u | 0.25", "u^3 + t/2 | 0.7937005259841"})
    void aStorageMayChangeInTime(String storage, double end) {
        assertHolds(
                end,
                solve(Goal.toDigits(4), "problem.initial=1;problem.storage=" + storage)
                        .readings()
                        .mean());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "problem.storage=u;problem.capacity=2 | give only one of the two",
                "problem.storage=3 | it must depend on u",
                "problem.storage=-u | must not be negative"
            })
    void aFaultyStorageIsNamed(String settings, String message) {
        InputException failure = assertThrows(InputException.class, () -> solve(Goal.toDigits(2), settings));
        Product.assertContains("problem.storage", failure.getMessage());
        Product.assertContains(message, failure.getMessage());
    }

    /** Each lasts less than a thousandth of the run, and brings the mean 1. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1e6*(x < 0.1)*(2e-5 < t < 3e-5)",
                "1e4/sqrt(pi)*exp(-((t - 0.37 - x/1e3)/1e-4)^2)",
                "5e8*(abs(x - 0.6) < 0.001)*(abs(x - 1e4*(t - 0.71)) < 0.005)"
            })
    void noPulseIsMissed(String source) {
        assertHolds(
                1,
                solve(Goal.toDigits(3), "problem.source=" + source).readings().mean());
    }

    @Test
    void aSolutionThatIsZeroHasAllItsDigits() {
        assertEquals(
                0, solve(Goal.toDigits(12), "boundary.left=0").readings().max().value());
    }

    /** Its first mode is 8/π² exp(−π²t). */
    @Test
    void aCheapDecayKeepsItsRelativeDigits() {
        Reading mean = solve(Goal.toDigits(5), "problem.initial=1;boundary.left=0;boundary.right=0;time.end=5")
                .readings()
                .mean();
        assertHolds(8 / (Math.PI * Math.PI) * Math.exp(-5 * Math.PI * Math.PI), mean);
        assertTrue(mean.uncertainty() < 1e-4 * mean.value(), mean::toString);
    }

    @Test
    void aGoalOutOfReachEndsWithBarsThatHoldAndNamesTheirGreatestPart() {
        ToleranceException miss = assertThrows(
                ToleranceException.class, () -> solve(Goal.toDigits(8).forMinutes(0.03), STEFAN));
        assertTrue(
                miss.getMessage()
                        .matches(
                                ".* has \\d at t = 1 .* greatest part of its bar is (space|time), and the limit on work .*"),
                miss::getMessage);
        assertHolds(2 * LAMBDA, miss.best().readings().integral("melted"));
    }

    /** There is a small negative solution too, from which the least disturbance grows. */
    @Test
    void aSteadyProblemSettlesAndNamesTheOtherSolution() {
        Solution solution = Product.pipeline()
                .solve(
                        Product.parse("[problem]\ndomain = [0, 1]\ndiffusion = 1\nsource = \"0.1 + 30*u*(1 - u)\""),
                        Goal.toDigits(4),
                        Execution.defaults());
        assertTrue(
                solution.readings().max().value() > 0.5,
                () -> solution.readings().max().toString());
        Product.assertContains("there is another solution", solution.warnings().toString());
    }
}

package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layerfem.api.CancelledSolveException;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Execution;
import org.layerfem.api.Goal;
import org.layerfem.api.Monitor;
import org.layerfem.api.Outcome;
import org.layerfem.api.Reading;
import org.layerfem.api.Snapshot;
import org.layerfem.api.Solution;
import org.layerfem.api.Study;
import org.layerfem.api.StudyResult;
import org.layerfem.api.ToleranceException;
import org.layerfem.api.model.Boundary;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Period;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Side;
import org.layerfem.api.model.StateFunction;
import org.layerfem.output.StudyFormat;

/** Time-dependent and nonlinear problems in the whole product. */
class EvolutionsTest {
    private static final String LINE = "[problem]\neps = 1\ndomain = [0, 1]\n";

    private static Solution solve(int digits, String settings) {
        return Product.pipeline()
                .solve(Product.parse(LINE, settings.split(";")), Goal.toDigits(digits), Execution.defaults());
    }

    private static void assertHolds(double truth, Reading reading) {
        assertEquals(truth, reading.value(), reading.uncertainty() + Math.ulp(truth));
    }

    @ParameterizedTest
    @CsvSource({"implicit-euler, 1", "crank-nicolson, 2", "bdf2, 2", "esdirk4, 4"})
    void eachStepperShowsItsOrderWithDirichletDataThatChange(String stepper, int order) {
        StudyResult result = Product.study(
                "[problem]\neps = 1\nexact = \"sin(x + y + 3*t)\"\n[time]\nend = 1",
                "time.stepper=" + stepper,
                "time.steps=32,64",
                "mesh.n=4",
                "space.degree=7",
                "study.norms=l2");
        assertEquals(
                order,
                result.rate(result.outcomes().get(0), result.study().measures().get(0))
                        .orElseThrow(),
                0.25);
        Product.assertContains(
                "eps,mesh,space,degree,stabilisation,n,unknowns,quantity,norm,error,rate,stepper,steps\n",
                Product.write(result, StudyFormat.CSV));
    }

    @Test
    void aParabolicProblemConvergesUniformlyInEps() {
        StudyResult result = Product.study(
                LINE,
                "problem.eps=1,1e-2,1e-4,1e-8,1e-12",
                "problem.convection=1",
                "problem.exact=(1 + sin(2*t))*(cos(x) - exp((x - 1)/eps))",
                "time.end=1",
                "mesh.n=32,64",
                "time.steps=32,64",
                "space.degree=2");
        for (int k = 0; k < result.outcomes().size(); k += 2) {
            Outcome coarse = result.outcomes().get(k);
            assertTrue(
                    result.rate(coarse, result.study().measures().get(0)).orElseThrow() > 1.8
                            && coarse.errors().get(0) < 5e-3,
                    coarse.run() + ": " + coarse.errors());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"problem.convection=1-2*x", "problem.convection=1-u;problem.diffusion=0.1+u^2"})
    void massIsConservedInAClosedBox(String flow) {
        Solution solution = Product.solve(
                LINE,
                (flow
                                + ";problem.eps=0.02;problem.conservative=true;problem.initial=1+cos(pi*x)/2;boundary.left.total_flux=0;boundary.right.total_flux=0;time.end=2;time.outputs=4;time.steps=40;mesh.n=8")
                        .split(";"));
        assertEquals(
                List.of(0.5, 1.0, 1.5, 2.0),
                solution.history().stream().map(Snapshot::time).toList());
        solution.history()
                .forEach(snapshot -> assertEquals(1, snapshot.readings().mean().value(), 1e-13));
    }

    @Test
    void aLongRunTendsToTheSteadySolution() {
        String problem = "problem.eps=0.02;problem.convection=1+u;problem.source=1";
        assertEquals(
                solve(8, problem).mean(),
                solve(7, problem + ";problem.initial=0;time.end=100").mean(),
                1e-7);
    }

    /** The mean is the integral of the source, whose pulse and switches no step may miss. */
    @Test
    void stepsSeePulsesAndLandOnJumps() {
        Solution solution = solve(
                7,
                "problem.source=exp(-((t - 0.37)/1e-6)^2)/1e-6/sqrt(pi) + (mod(t, 0.2) < 0.1);problem.initial=x;boundary.left=neumann;boundary.right=neumann;time.end=1;time.outputs=0,0.3,0.7");
        assertHolds(0.5, solution.history().get(0).readings().mean());
        assertHolds(0.7, solution.history().get(1).readings().mean());
        assertHolds(1.9, solution.history().get(2).readings().mean());
        assertHolds(2, solution.readings().mean());
    }

    /** The greatest values are 2 ln cosh(θ/4) for the two roots of θ = √6 cosh(θ/4). */
    @ParameterizedTest
    @CsvSource({"0, 2", "2*sin(pi*x), 7"})
    void theGuessSelectsAmongSolutions(String guess, double nearRoot) {
        double theta = nearRoot;
        for (int step = 0; step < 30; step++) {
            theta -= (theta - Math.sqrt(6) * Math.cosh(theta / 4)) / (1 - Math.sqrt(6) / 4 * Math.sinh(theta / 4));
        }
        assertHolds(
                2 * Math.log(Math.cosh(theta / 4)),
                solve(8, "problem.source=3*exp(u);problem.guess=" + guess)
                        .readings()
                        .max());
    }

    /** A first integral gives the flux: ε u′²/2 = ∫ g(u) du from 0 to 1. */
    @Test
    void anIterateNeitherCrossesAPoleNorTakesTheRootOfANegativeNumber() {
        String sides = ";boundary.left=1;boundary.right=1";
        assertHolds(
                -Math.sqrt(2e-8 * (1 - 0.01 * Math.log(101))),
                solve(6, "problem.eps=1e-8;problem.reaction=1/(0.01 + u)" + sides)
                        .readings()
                        .flux(Side.LEFT));
        assertHolds(
                -Math.sqrt(4e-2 / 3),
                solve(4, "problem.eps=1e-2;problem.source=-sqrt(u)" + sides)
                        .readings()
                        .flux(Side.LEFT));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "problem.source=u^2;problem.initial=1;boundary.left=neumann;boundary.right=neumann;time.end=2 | at t = 1 the solution blows up",
                "problem.source=4*exp(u) | down to 1.14 times the real one",
                "problem.eps=1e-3;problem.convection=u;boundary.left=1;boundary.right=-1 | too ill-conditioned",
                "problem.eps=1e-2;problem.source=-sqrt(u)-1;boundary.left=1;boundary.right=1 | beyond which problem.source has no value"
            })
    void whatHasNoSolutionSaysHowFarItGot(String settings, String message) {
        ComputationException failure = assertThrows(ComputationException.class, () -> solve(4, settings));
        assertFalse(failure instanceof ToleranceException);
        Product.assertContains(message, failure.getMessage());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "problem.source=sin(t) | uses t, but the problem is steady",
                "problem.initial=1 | it needs time.end",
                "time.steps=4 | it needs time.end",
                "time.end=1 | needs u at the start",
                "boundary.left=u | u may stand only in",
                "problem.reaction=ux | may stand only in the source",
                "problem.diffusion=1+T;problem.initial=0;time.end=1 | write u for the solution",
                "problem.initial=0;time.end=1;time.outputs=2000 | the limit is 1000",
                "problem.initial=0;time.end=1;time.steps=1e7 | from 1 to 1000000"
            })
    void badInputNamesItsCause(String settings, String message) {
        Product.assertContains(
                message,
                assertThrows(InputException.class, () -> Product.parse(LINE, settings.split(";")))
                        .getMessage());
    }

    @Test
    void aCancelledMarchKeepsItsOutputs() {
        AtomicBoolean late = new AtomicBoolean();
        Monitor impatient = new Monitor() {
            @Override
            public void time(double reached) {
                late.set(reached > 0.55);
            }

            @Override
            public boolean isCancelled() {
                return late.get();
            }
        };
        Study study =
                Product.parse(LINE, "problem.initial=sin(pi*x)", "time.end=1", "time.outputs=4", "time.steps=100");
        Solution best = assertThrows(
                        CancelledSolveException.class,
                        () -> Product.pipeline()
                                .solve(
                                        study,
                                        Goal.largestMesh(),
                                        Execution.defaults().withMonitor(impatient)))
                .best();
        assertEquals(
                List.of(0.25, 0.5), best.history().stream().map(Snapshot::time).toList());
        assertEquals(Math.exp(-Math.PI * Math.PI / 2), best.max(), 1e-7);
        assertTrue(best.readings().max().caveat().isPresent());
    }

    @Test
    void lambdasStateWhatFormulasDo() {
        Problem problem = Problem.builder()
                .domain(0, 1)
                .diffusion(StateFunction.of((x, y, t, u, ux, uy) -> 1 + u * u, StateFunction.Variable.U))
                .boundary(
                        Side.LEFT,
                        Boundary.dirichlet()
                                .withData(StateFunction.of(
                                        (x, y, t, u, ux, uy) -> Math.sin(t), StateFunction.Variable.T)))
                .initial(ScalarFunction.constant(0))
                .time(Period.of(0, 1))
                .build();
        double mean = Product.pipeline()
                .solve(Study.builder(problem).build(), Goal.toDigits(6), Execution.defaults())
                .mean();
        assertEquals(
                solve(7, "problem.diffusion=1+u^2;boundary.left=sin(t);problem.initial=0;time.end=1")
                        .mean(),
                mean,
                1e-6);
    }

    @Test
    @Slow
    void theJsonHasTheHistoryAndVtkReadsTheSeries(@TempDir Path folder) throws IOException {
        Program.require("python3-vtk9", "/usr/bin/python3 -c 'import vtkmodules.vtkIOXML'");
        Files.writeString(
                folder.resolve("case.toml"),
                "[problem]\neps = 1\nexact = \"x*y*(1 + t)\"\n[time]\nend = 1\noutputs = [0, 0.5, 1]");
        JsonObject json = JsonParser.parseString(
                        Program.layerfem(folder, "solve", "case.toml", "--format", "json", "--output", "u.pvd")
                                .succeeded()
                                .out())
                .getAsJsonObject();
        JsonObject middle = json.getAsJsonArray("history").get(1).getAsJsonObject();
        assertEquals(0.5, middle.get("t").getAsDouble());
        assertEquals(
                0.375,
                middle.get("mean").getAsDouble(),
                middle.getAsJsonObject("uncertainty").get("mean").getAsDouble());
        assertEquals(
                "0 1.0\n0.5 1.5\n1 2.0\n",
                Program.run(folder, "/usr/bin/python3", "-c", """
                import xml.etree.ElementTree as xml
                from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
                for part in xml.parse("u.pvd").getroot().iter("DataSet"):
                    reader = vtkXMLUnstructuredGridReader()
                    reader.SetFileName(part.get("file"))
                    reader.Update()
                    print(part.get("timestep"), round(reader.GetOutput().GetPointData().GetArray("u").GetRange()[1], 9))
                """).succeeded().out());
    }

    /** The stabilisation leaves out the rows of cells in the layer at the top, so only some rows have its terms. */
    @Test
    void aLayerAlongTheRowsOfAFixedMeshIsStepped() {
        String text =
                "[problem]\neps = 0.01\nconvection = [1, 0.5]\nexact = \"t*x*y\"\n[time]\nend = 0.5\nsteps = 2\n[mesh]\nn = 32";
        assertEquals(0.125, Product.solve(text).mean(), 1e-10);
    }
}

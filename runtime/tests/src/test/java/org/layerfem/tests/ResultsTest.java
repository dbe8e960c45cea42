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
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.api.CaseText;
import org.layerfem.api.Goal;
import org.layerfem.api.Reading;
import org.layerfem.api.Readings;
import org.layerfem.api.Solution;
import org.layerfem.api.ToleranceException;
import org.layerfem.api.model.InputException;
import org.layerfem.casefile.CaseFile;

/** The tables {@code results} and {@code data}. */
class ResultsTest {
    private static final String SLAB =
            "[define]\nD = 1\n[problem]\ndomain = [0, 1]\ndiffusion = \"D\"\ninitial = \"D\"\n[time]\nend = 0.2\noutputs = [0, 0.2]\n[results]\n";
    private static final String ROD =
            "[data.k]\npoints = [[0, 1], [0.5, 2], [1, 4]]\n[define]\ns = 1\n[problem]\ndomain = [0, 1]\ndiffusion = 1\nsource = \"s\"\n";

    @TempDir
    Path folder;

    private static Solution solve(String text, int digits) {
        return Product.pipeline().solve(Product.parse(text), Goal.toDigits(digits));
    }

    private static void assertHolds(double truth, double widest, Reading reading) {
        assertEquals(truth, reading.value(), reading.uncertainty() + 1e-15);
        assertTrue(reading.uncertainty() <= widest, reading::toString);
    }

    @Test
    void whatNeverComesOrIsInfiniteHasACaveatAndWhatCancelsStopsNothing() {
        Solution solution = solve(
                SLAB
                        + "never = { when = \"mean(u) < 0\" }\npeak = { max = \"flux(left)\" }\nzero = \"flux(left) - flux(right)\"\ngain = { derivative = \"u(0.5)\", by = \"D\" }",
                3);
        Product.assertContains("never", solution.readings().result("never").caveat());
        assertTrue(Double.isNaN(solution.readings().result("never").value()));
        Product.assertContains("unbounded", solution.readings().result("peak").caveat());
        assertHolds(0, 1e-5, solution.readings().result("zero"));
        assertHolds(1, 1e-6, solution.history().get(0).readings().result("gain"));
    }

    /** A fin with an insulated tip: q = m tanh(mL), and the tip is at 1/cosh(mL). */
    @Test
    void aDerivativeFollowsAMovingEnd() {
        Readings readings = solve(
                        "[define]\nL = 2\n[problem]\ndomain = [0, \"L\"]\ndiffusion = 1\nreaction = 4\n[boundary]\nleft = 1\nright = { flux = 0 }\n[results]\n"
                                + "q = { derivative = \"-flux(left)\", by = \"L\" }\ntip = { derivative = \"u(L)\", by = \"L\" }",
                        5)
                .readings();
        assertHolds(4 / Math.pow(Math.cosh(4), 2), 1e-7, readings.result("q"));
        assertHolds(-2 * Math.tanh(4) / Math.cosh(4), 1e-6, readings.result("tip"));
    }

    /** The mean time in a closed column is its length over the speed, and here half the pulse later. */
    @Test
    void resultsOverTheRunMayUseEachOther() {
        Readings readings = solve("""
            [problem]
            domain = [0, 2]
            diffusion = 0.1
            convection = 1
            initial = 0
            [boundary]
            left = { inflow = "t < 1" }
            right = { flux = 0 }
            [time]
            end = 20
            [results]
            mass = { total = "u(2)" }
            first = { total = "t*u(2)/mass_at_end" }
            mass_at_end = { max = "mass" }
            """, 3).readings();
        assertHolds(2.5, 2.5e-3, readings.result("first"));
    }

    /** The source stops at t = 2, when u has settled to five times that of the unit load, 1/8. */
    @Test
    void anExtremeAtASwitchIsSharp() {
        assertHolds(
                0.625 - 20 / Math.pow(Math.PI, 3) * Math.exp(-2 * Math.PI * Math.PI),
                1e-5,
                solve(
                                "[data.q]\npoints = [[0, 5], [2, 0], [3, 1], [4, 1]]\ninterpolation = \"step\"\n[problem]\ndomain = [0, 1]\ndiffusion = 1\ninitial = 0\nsource = \"q(t)\"\n[time]\nend = 4\n[results]\npeak = { max = \"u(0.5)\" }",
                                5)
                        .readings()
                        .result("peak"));
    }

    /** At a kink of f, the solution of −εu″ + u = f lies √ε/2 times the change of its slope off f. */
    @Test
    void eachOfThousandsOfKinksKeepsItsLayer() {
        String points = IntStream.rangeClosed(0, 2000)
                .mapToObj(k -> "[" + k + ", " + k % 2 + "]")
                .collect(Collectors.joining(","));
        assertHolds(
                1 - 1e-3,
                1e-5,
                solve(
                                "[data.f]\npoints = [" + points
                                        + "]\n[problem]\ndomain = [0, 2000]\neps = 1e-6\nreaction = 1\nsource = \"f(x)\"\n[results]\ntop = \"max(u)\"",
                                5)
                        .readings()
                        .result("top"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        results.a=b;results.b=a                    | the results form a cycle, a -> b -> a
        results.a=u(2)                             | results.a: the point 2.0 lies outside
        results.a=u                                | a result is one number
        results.a=t                                | the problem is steady
        results.s=mean(u)                          | a definition has this name too
        results.a={max="mean(u)"}                  | it is taken over time
        results.a={derivative="mean(u)", by="z"}   | 'z' is no constant under [define]
        results.a={mux="mean(u)"}                  | did you mean
        problem.source=k(2*x)                      | problem.source: the table k is asked for its value at 2.0
        problem.source=mean(u)                     | may stand only in a result
        problem.diffusion=k(u);boundary.right=2    | its table has no value for u
        data.k.file=k.csv                          | either points
        data.k.interpolation=spline                | interpolation
        data.k.points=[[0,1],[0,2]]                | row 2: the argument 0.0 is repeated
        """)
    void badInputIsNamed(String settings, String message) {
        Product.assertContains(
                message,
                assertThrows(InputException.class, () -> Product.solve(ROD, settings.split(";")))
                        .getMessage());
    }

    @Test
    void aResultOutsideItsTableFails() {
        Product.assertContains(
                "the table k is asked for its value at 12.5",
                assertThrows(ToleranceException.class, () -> Product.solve(ROD, "results.r=k(100*max(u))"))
                        .getMessage());
        assertEquals(
                4,
                Product.solve(ROD, "results.r=k(100*max(u))", "data.k.outside=hold")
                        .readings()
                        .result("r")
                        .value());
    }

    @Test
    void onlyTheResultsAndThePointsArePrintedButTheJsonKeepsAll() throws IOException {
        Files.writeString(folder.resolve("case.toml"), ROD + "[results]\n\"=top, doubled\" = \"2*max(u)\"");
        Program solve = Program.layerfem(
                        folder, "solve", "case.toml", "--format", "csv", "--at", "0.5", "--output", "all.json")
                .succeeded();
        assertFalse(solve.out().contains("flux"), solve::out);
        Product.assertContains("'=top, doubled", solve.out());
        Product.assertContains("u(0.5)", solve.out());
        JsonObject json = JsonParser.parseString(Product.read(folder.resolve("all.json")))
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
        assertEquals(0.25, json.getAsJsonObject("results").get("=top, doubled").getAsDouble(), 1e-12);
        assertEquals(
                0.5,
                json.getAsJsonObject("flux").get("left").getAsDouble(),
                json.getAsJsonObject("uncertainty")
                        .getAsJsonObject("flux")
                        .get("left")
                        .getAsDouble());
    }

    @Test
    void aDataFileIsNeverOverwrittenAndItsFaultsNameIt() throws IOException {
        Files.writeString(
                folder.resolve("case.toml"),
                "[data.f]\nfile = \"f.csv\"\n[problem]\ndomain = [0, 1]\neps = 1\nsource = \"f(x)\"");
        Files.writeString(folder.resolve("f.csv"), "0,1\n1,2\n");
        Program.layerfem(folder, "solve", "case.toml", "--output", "./f.csv")
                .failed(2, "would overwrite an input of this command, the data file");
        Files.writeString(folder.resolve("f.csv"), "0,1\n1,?\n");
        Program.layerfem(folder, "solve", "case.toml").failed(2, "case.toml:2: data.f.file: f.csv: row 2, column 2");
    }

    @Test
    void aCaseFromAnotherMachineOpensNoFile() throws IOException {
        Path file = Files.writeString(folder.resolve("f.csv"), "0,1\n1,2\n");
        CaseText text = new CaseText("case.toml", "[data.f]\nfile = '" + file + "'\n[problem]\neps = 1", List.of());
        assertEquals(List.of(file), CaseFile.parse(text).dataFiles());
        Product.assertContains(
                "was not sent", assertThrows(InputException.class, () -> CaseFile.parse(text, Map.of())));
    }
}

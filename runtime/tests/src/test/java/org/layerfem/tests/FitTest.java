package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layerfem.api.CaseText;
import org.layerfem.api.Execution;
import org.layerfem.api.FitResult;
import org.layerfem.api.Goal;
import org.layerfem.api.Monitor;
import org.layerfem.api.model.InputException;
import org.layerfem.casefile.CaseFile;

/** {@code fit}. The rod has u = s x(1 − x)/(2k), which is linear in s, so that least squares have a closed form. */
class FitTest {
    private static final double[] PLACES = {0.1, 0.3, 0.5, 0.6, 0.9};
    private static final double[] MEASURED = {0.14, 0.31, 0.38, 0.35, 0.13};
    private static final String ROD = IntStream.range(0, PLACES.length)
                    .mapToObj(k -> "[" + PLACES[k] + ", " + MEASURED[k] + "]")
                    .collect(Collectors.joining(", ", "[data.m]\npoints = [", "]\n"))
            + """
        [define]
        s = 1
        k = 1
        place = 0.5
        idle = 1
        [problem]
        domain = [0, 1]
        diffusion = "k"
        source = "s"
        [fit]
        parameters = ["s"]
        model = "u(x)"
        data = "m"
        """;
    private static final double SQUARES =
            DoubleStream.of(PLACES).map(x -> Math.pow(x * (1 - x) / 2, 2)).sum();
    private static final double BEST = IntStream.range(0, PLACES.length)
                    .mapToDouble(k -> MEASURED[k] * PLACES[k] * (1 - PLACES[k]) / 2)
                    .sum()
            / SQUARES;

    @TempDir
    Path folder;

    private static FitResult fit(String text, Monitor monitor, String... overrides) {
        return Product.pipeline()
                .fit(
                        CaseFile.parse(new CaseText("case.toml", text, List.of(overrides)))
                                .fit(),
                        Goal.largestMesh(),
                        Execution.defaults().withMonitor(monitor));
    }

    private static FitResult fit(String... overrides) {
        FitResult result = fit(ROD, new Monitor() {}, overrides);
        assertEquals(Optional.empty(), result.failure());
        return result;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "define.s=1",
                "define.s=1e-4",
                "define.s=1e5",
                "fit.over=place;fit.model=u(place)",
                "define.s=-1;fit.bounds.s=-5,5"
            })
    void itFindsTheLeastSquaresAndTheirStandardError(String settings) {
        FitResult result = fit(settings.split(";"));
        double squares = IntStream.range(0, PLACES.length)
                .mapToDouble(k -> Math.pow(MEASURED[k] - BEST * PLACES[k] * (1 - PLACES[k]) / 2, 2))
                .sum();
        double error = Math.sqrt(squares / 4 / SQUARES);
        assertEquals(BEST, result.values().get("s"), 0.01 * error);
        assertEquals(error, result.standardError("s"), 0.01 * error);
        assertEquals(Math.sqrt(squares / 5), result.rms(), 1e-6);
        assertEquals(MEASURED[2] - BEST / 8, result.residuals().get(2), 1e-4);
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void whatTheDataDoNotDetermineHasNoStandardError() {
        FitResult ratio = fit("fit.parameters=s,k");
        assertEquals(BEST, ratio.values().get("s") / ratio.values().get("k"), 1e-3);
        assertEquals(Double.POSITIVE_INFINITY, ratio.standardError("k"));
        Product.assertContains("the data do not determine s", ratio.warnings());
        FitResult idle = fit("fit.parameters=s,idle");
        assertEquals(BEST, idle.values().get("s"), 1e-3);
        assertEquals(1, idle.warnings().size());
        Product.assertContains("the data do not determine idle", idle.warnings());
    }

    @Test
    void aBoundHoldsOneParameterAndTheOtherGoesOn() {
        FitResult result = fit("fit.parameters=s,idle", "fit.model=u(x) + idle", "fit.bounds.s=0.5,2");
        assertEquals(2, result.values().get("s"));
        assertEquals(
                IntStream.range(0, 5)
                        .mapToDouble(k -> MEASURED[k] - PLACES[k] * (1 - PLACES[k]))
                        .average()
                        .orElseThrow(),
                result.values().get("idle"),
                1e-4);
        Product.assertContains("s is at its bound 2", result.warnings());
    }

    /** The first step leads to a negative diffusion. */
    @Test
    void itStepsBackFromATrialThatCannotBeSolved() {
        assertEquals(
                1 / BEST,
                fit("fit.parameters=k", "fit.bounds.k=-10,10").values().get("k"),
                1e-4);
    }

    /** Beyond s = 2 there is no source, and the data want 3. */
    @Test
    void aFitThatCannotConvergeSaysSoAndStillPrints() throws IOException {
        Files.writeString(folder.resolve("case.toml"), ROD);
        Program fit = Program.layerfem(folder, "fit", "case.toml", "--set", "problem.source=if(s < 2, s, sqrt(-s))")
                .failed(1, "error: the fit ");
        Product.assertContains("not final", fit.out());
    }

    @Test
    void aCancelledFitKeepsItsBest() {
        AtomicInteger trials = new AtomicInteger();
        FitResult result = fit(
                ROD,
                new Monitor() {
                    @Override
                    public void fitted(Map<String, Double> parameters, double rms) {
                        trials.incrementAndGet();
                    }

                    @Override
                    public boolean isCancelled() {
                        return trials.get() > 2;
                    }
                },
                "define.s=100");
        assertTrue(result.isCancelled() && result.failure().isPresent());
        assertTrue(result.values().get("s") < 100 && result.values().get("s") > 1.1 * BEST, result::toString);
    }

    /** A sine decays as a exp(−π²Dt). The first measurement is at the start. */
    @Test
    void exactDataInTimeGiveTheirParametersBack() {
        String data = IntStream.range(0, 6)
                .mapToObj(k -> "[" + k / 10.0 + ", " + 2 * Math.exp(-Math.PI * Math.PI * 0.03 * k) + "]")
                .collect(Collectors.joining(","));
        FitResult result = fit(
                "[data.m]\npoints = [" + data
                        + "]\n[define]\na = 1\nD = 1\n[problem]\ndomain = [0, 1]\ndiffusion = \"D\"\ninitial = \"a*sin(pi*x)\"\n[time]\nend = 0.5\n[fit]\nparameters = [\"a\", \"D\"]\nmodel = \"u(0.5)\"\ndata = \"m\"",
                new Monitor() {});
        assertEquals(Optional.empty(), result.failure());
        assertEquals(2, result.values().get("a"), 1e-7);
        assertEquals(0.3, result.values().get("D"), 1e-7);
        Product.assertContains("is not well below the residuals", result.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        fit.parameters=z             | 'z' is no constant
        fit.data=n                   | fit.data
        define.s=0                   | has no sign to keep
        fit.bounds.s=2,3             | lies outside its bounds
        fit.bounds.k=1,2             | fit.bounds.k
        fit.model=u(2*x)             | fit.model: the point
        time.end=0.5;problem.initial=0;fit.model=u(0.5) | fit.data: the time 0.6 lies outside
        """)
    void badInputIsNamed(String settings, String message) {
        Product.assertContains(
                message,
                assertThrows(InputException.class, () -> fit(settings.split(";")))
                        .getMessage());
    }

    @Test
    void theCommandWritesEveryForm() throws IOException {
        Files.writeString(folder.resolve("case.toml"), ROD);
        Program fit = Program.layerfem(
                        folder, "fit", "case.toml", "--output", "a.json", "--output", "a.csv", "--output", "a.html")
                .succeeded();
        Product.assertContains("rms residual", fit.out());
        JsonObject json =
                JsonParser.parseString(Product.read(folder.resolve("a.json"))).getAsJsonObject();
        assertEquals(
                BEST,
                json.getAsJsonObject("parameters")
                        .getAsJsonObject("s")
                        .get("value")
                        .getAsDouble(),
                1e-3);
        assertEquals(BEST / 8, json.getAsJsonObject("solution").get("max").getAsDouble(), 1e-3);
        Product.assertContains("x,measured,model,residual\n0.1,0.14,", Product.read(folder.resolve("a.csv")));
        Product.assertContains("<h2>Fit</h2>", Product.read(folder.resolve("a.html")));
    }
}

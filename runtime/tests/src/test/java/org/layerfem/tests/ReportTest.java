package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layerfem.api.Execution;
import org.layerfem.api.Goal;
import org.layerfem.api.Solution;
import org.layerfem.api.StudyResult;
import org.layerfem.output.SolutionFormat;
import org.layerfem.output.StudyFormat;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** The report in headless Chromium. */
@Slow
class ReportTest {
    private static final String CHARTS =
            "[...document.querySelectorAll('.chart')].map(element => echarts.getInstanceByDom(element).getOption())";

    @TempDir
    Path folder;

    private ChromeDriver browser;

    @BeforeEach
    void start() {
        Program.require("chromium-driver", "command -v chromium && command -v chromedriver");
        Function<String, File> find = name -> new File(
                Program.run(folder, "sh", "-c", "command -v " + name).out().strip());
        ChromeOptions options = new ChromeOptions()
                .setBinary(find.apply("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1300,1600",
                        "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability(
                "goog:loggingPrefs", Map.of("browser", Level.ALL.getName(), "performance", Level.ALL.getName()));
        options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(find.apply("chromedriver"))
                        .build(),
                options);
    }

    @AfterEach
    void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void open(Path page) {
        browser.get("about:blank");
        browser.manage().logs().get("performance");
        browser.get(page.toUri().toString());
        assertEquals(OutputTest.TITLE, browser.findElement(By.tagName("h1")).getText());
        assertEquals(
                List.of(page.toUri().toString()),
                browser.manage().logs().get("performance").getAll().stream()
                        .map(entry -> JsonParser.parseString(entry.getMessage())
                                .getAsJsonObject()
                                .getAsJsonObject("message"))
                        .filter(event -> event.get("method").getAsString().equals("Network.requestWillBeSent"))
                        .map(event -> event.getAsJsonObject("params")
                                .getAsJsonObject("request")
                                .get("url")
                                .getAsString())
                        .toList());
    }

    private void assertNoConsoleMessage() {
        assertEquals(
                List.of(),
                browser.manage().logs().get("browser").getAll().stream()
                        .map(LogEntry::getMessage)
                        .toList());
    }

    @Test
    void aStudyHasTablesAndPlotsWithReferenceSlopes() throws IOException {
        StudyResult result =
                Product.study(Product.read(Product.PUBLISHED), "mesh.n=8,16,32", "title=" + OutputTest.TITLE);
        open(Files.writeString(folder.resolve("study.html"), Product.write(result, StudyFormat.HTML)));
        assertEquals(
                List.of(
                        "u - uN",
                        "Iu - uN (vertex-edge-cell)",
                        "Iu - uN (gauss-lobatto)",
                        "Iu - uN (equidistant)",
                        "order 3",
                        "order 4"),
                browser.executeScript("return " + CHARTS + "[0].series.map(s => s.name)"));
        assertEquals(
                Product.errors(result).get(0), browser.executeScript("return " + CHARTS + "[0].series[0].data[0][1]"));
        assertEquals(3, browser.findElements(By.cssSelector(".chart svg")).size());
        Product.assertContains(
                "2.270e-02 2.60", browser.findElement(By.className("errors")).getText());
        Product.assertContains(
                "org.layerfem.solver " + Product.VERSION,
                browser.findElement(By.tagName("body")).getText());
        assertNoConsoleMessage();
    }

    @Test
    void aSolutionSwitchesCoordinatesAndSavesItsPlots() throws IOException {
        Path page = folder.resolve("solve.html");
        try (Writer out = Files.newBufferedWriter(page)) {
            SolutionFormat.HTML.write(
                    Product.solve(Product.PAPER, "problem.eps=1e-8", "mesh.n=16", "title=" + OutputTest.TITLE),
                    List.of(),
                    out);
        }
        open(page);
        assertEquals(
                List.of("solution", "error", "mesh", "computed", "computed", "computed"),
                browser.executeScript("return " + CHARTS + ".map(chart => chart.series[0].name)"));
        Supplier<String> labels = () ->
                browser.findElement(By.cssSelector(".chart svg")).getText().replaceAll("\\s+", " ");
        Supplier<Object> picture = () -> browser.executeScript(
                "return [...document.querySelectorAll('.chart svg')[2].querySelectorAll('path')].map(path => path.getAttribute('d')).join()");
        Object stretched = picture.get();
        // The transition point 5e-8 · ln 16 is in the middle of the stretched axis.
        Product.assertContains("1.4e-7", labels.get());
        browser.findElement(By.cssSelector("input[value=true]")).click();
        Program.await(
                labels,
                () -> labels.get().contains("0.25 0.5 0.75") && !labels.get().contains("1.4e-7"));
        assertNotEquals(stretched, picture.get());
        browser.findElement(By.tagName("button")).click();
        Path saved = folder.resolve("solution.svg");
        Program.await(
                () -> "the download",
                () -> Files.exists(saved) && Product.read(saved).endsWith("</svg>"));
        assertNoConsoleMessage();
    }

    @Test
    void oneDimensionGetsCurvesAndAHoleStaysBlank() throws IOException {
        StringWriter page = new StringWriter();
        List<SolutionFormat.Line> lines =
                List.of(new SolutionFormat.Line(new SolutionFormat.Point(0, 0), new SolutionFormat.Point(0.3, 0)));
        SolutionFormat.HTML.write(
                Product.solve(Product.read(Product.ROOT.resolve("examples/wall.toml")), "title=" + OutputTest.TITLE),
                List.of(),
                lines,
                page);
        open(Files.writeString(folder.resolve("line.html"), page.toString()));
        assertEquals(
                List.of("computed", "computed", "x", "computed", "computed"),
                browser.executeScript("return " + CHARTS + ".map(chart => chart.series[0].name)"));
        page = new StringWriter();
        SolutionFormat.HTML.write(
                Product.solve(
                        "[problem]\neps = 1\nsource = 1\nholes = [[[0.5, 1], [0, 0.5]]]",
                        "mesh.n=8",
                        "title=" + OutputTest.TITLE),
                List.of(),
                lines,
                page);
        open(Files.writeString(folder.resolve("hole.html"), page.toString()));
        assertEquals(
                3,
                browser.findElements(By.cssSelector(".chart path[fill='#fff'][stroke='#fff']"))
                        .size());
        assertNoConsoleMessage();
    }

    @Test
    void anAdaptedSolutionShowsItsBarsAndItsMesh() throws IOException {
        Solution solution = Product.pipeline()
                .solve(
                        Product.parse(Product.PAPER, "title=" + OutputTest.TITLE),
                        Goal.toDigits(5),
                        Execution.defaults());
        StringWriter page = new StringWriter();
        SolutionFormat.HTML.write(solution, List.of(), page);
        open(Files.writeString(folder.resolve("solve.html"), page.toString()));
        Product.assertContains(
                solution.readings().mean().toString(),
                browser.findElement(By.tagName("body")).getText());
        assertEquals(
                List.of((long) solution.field().mesh().x().cells(), (long)
                        solution.field().mesh().y().cells()),
                browser.executeScript("return " + CHARTS + "[3].series.map(series => series.data.length)"));
        assertNoConsoleMessage();
    }

    @Test
    void theSliderMovesThroughTheOutputTimes() throws IOException {
        StringWriter page = new StringWriter();
        SolutionFormat.HTML.write(
                Product.solve(
                        "[problem]\neps = 1\ndomain = [0, 1]\nexact = \"x*t\"\n[time]\nend = 2\noutputs = 4",
                        "title=" + OutputTest.TITLE),
                List.of(),
                page);
        open(Files.writeString(folder.resolve("time.html"), page.toString()));
        // Five numbers have a history, and the solution comes next.
        Supplier<Double> top = () ->
                ((Number) browser.executeScript("return " + CHARTS + "[5].series[0].data.at(-1)[1]")).doubleValue();
        assertEquals(4L, browser.executeScript("return " + CHARTS + "[1].series[0].data.length"));
        assertEquals(2, top.get(), 1e-4);
        browser.findElement(By.id("time")).sendKeys(org.openqa.selenium.Keys.HOME);
        assertEquals("t = 0.5", browser.findElement(By.id("now")).getText());
        assertEquals(0.5, top.get(), 1e-4);
        assertNoConsoleMessage();
    }
}

package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium with a report open. It reads plots as a person does: by their ticks, their curves and the pointer. */
final class Browser implements AutoCloseable {
    final ChromeDriver browser;

    Browser(Path folder) {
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

    /** It must ask for nothing but its own file. */
    void open(Path page) {
        browser.get("about:blank");
        browser.manage().logs().get("performance");
        browser.get(page.toUri().toString());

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

    void assertNoConsoleMessage() {
        assertEquals(
                List.of(),
                browser.manage().logs().get("browser").getAll().stream()
                        .map(LogEntry::getMessage)
                        .toList());
    }

    String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getText().replace('−', '-');
    }

    void click(String selector) {
        browser.executeScript("document.querySelector(arguments[0]).click()", selector);
    }

    List<String> titles() {
        return browser.findElements(By.cssSelector("figure svg")).stream()
                .map(svg -> svg.getDomAttribute("aria-label"))
                .toList();
    }

    /** The first plot whose title starts so. */
    Plot plot(String title) {
        return new Plot(browser.findElements(By.tagName("figure"))
                .get(IntStream.range(0, titles().size())
                        .filter(k -> titles().get(k).startsWith(title))
                        .findFirst()
                        .orElseThrow(() -> new AssertionError(title + " in " + titles()))));
    }

    static double number(String text) {
        return Double.parseDouble(text.replace('−', '-'));
    }

    @Override
    public void close() {
        browser.quit();
    }

    final class Plot {
        final WebElement figure;

        private Plot(WebElement figure) {
            this.figure = figure;
        }

        List<String> all(String selector, String property) {
            return ((List<?>) browser.executeScript(
                            "return [...arguments[0].querySelectorAll(arguments[1])].map(one => one.getAttribute(arguments[2]) ?? one.textContent)",
                            figure,
                            selector,
                            property))
                    .stream().map(Object::toString).toList();
        }

        List<String> texts(String selector) {
            return all(selector, "text");
        }

        double size(String side) {
            return number(all(".box", side).get(0));
        }

        /** By the first and the last tick of an axis, after a check that all ticks differ and lie on that scale. */
        double value(String axis, double pixel) {
            List<Double> values =
                    texts(".tick." + axis).stream().map(Browser::number).toList();
            List<Double> places =
                    all(".tick." + axis, axis).stream().map(Browser::number).toList();
            int last = values.size() - 1;
            assertTrue(last > 0 && Set.copyOf(values).size() == values.size(), values::toString);
            double slope = (values.get(last) - values.get(0)) / (places.get(last) - places.get(0));
            IntStream.range(0, last)
                    .forEach(k -> assertEquals(
                            values.get(k),
                            values.get(0) + slope * (places.get(k) - places.get(0)),
                            0.01 * Math.abs(slope)));
            return values.get(0) + slope * (pixel - places.get(0));
        }

        /** The points of the first path of a kind, in pixels. */
        List<double[]> points(String selector) {
            return Pattern.compile("[ML](-?[\\d.]+)[, ](-?[\\d.]+)")
                    .matcher(all(selector, "d").get(0))
                    .results()
                    .map(point -> new double[] {number(point.group(1)), number(point.group(2))})
                    .toList();
        }

        private Actions moveTo(Actions actions, double across, double down) {
            List<?> corner = (List<?>) browser.executeScript(
                    "arguments[0].scrollIntoView({block: 'center'}); const box = arguments[0].querySelector('.box').getScreenCTM(); return [box.e, box.f]",
                    figure);
            return actions.moveToLocation(
                    (int) Math.round(((Number) corner.get(0)).doubleValue() + across * size("width")),
                    (int) Math.round(((Number) corner.get(1)).doubleValue() + down * size("height")));
        }

        /** What the pointer shows at some shares of the box, by name. */
        Map<String, String> read(double across, double down) {
            moveTo(new Actions(browser), across, down).perform();
            return figure.findElement(By.className("tip"))
                    .getText()
                    .lines()
                    .map(line -> line.split(" = ", 2))
                    .collect(Collectors.toMap(parts -> parts[0], parts -> parts[parts.length - 1]));
        }

        void drag(double from, double to) {
            moveTo(moveTo(new Actions(browser), from, from).clickAndHold(), to, to)
                    .release()
                    .perform();
        }
    }
}

package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Execution;
import org.layerfem.api.FitResult;
import org.layerfem.api.Goal;
import org.layerfem.api.Solution;
import org.layerfem.api.ToleranceException;
import org.layerfem.casefile.CaseFile;
import org.layerfem.output.SolutionFormat;

/**
 * Problems with known answers, through the JSON of solve: those in resources/known, whose README explains the {@code #:}
 * lines, and the gallery's, whose page must show what the same solve gives.
 */
class KnownAnswersTest {
    private static final Path KNOWN = Product.CASES.resolveSibling("known");
    private static final Path EXAMPLES = Product.ROOT.resolve("examples");
    private static final Pattern VALUE =
            Pattern.compile("(?<name>.+?)(?: at (?<time>\\S+))? (?:= (?<value>\\S+) ± (?<widest>\\S+)|unbounded)");
    private static final Pattern POINT = Pattern.compile("u(?<part>[xy]?)\\((?<x>[^,)]*)(?:, (?<y>[^)]*))?\\)");

    /** The cases with known answers in a folder, by their paths from the root. */
    private static List<String> casesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .filter(file -> folder.equals(KNOWN) || Product.read(file).contains("\n#:"))
                    .map(file -> Product.ROOT.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    static Stream<Arguments> cases() throws IOException {
        return Stream.concat(casesIn(KNOWN).stream(), casesIn(EXAMPLES).stream())
                // Each runs with its digits. The full run adds the default goal, which is this one's own.
                .flatMap(name -> Stream.of(true, false)
                        .filter(withDigits -> withDigits || (Product.FULL && !name.endsWith("rotating-pulse.toml")))
                        .map(withDigits -> Arguments.of(name, withDigits)));
    }

    @Test
    void theGalleryHasEveryExampleWithKnownAnswersAndNoOther() throws IOException {
        assertEquals(
                casesIn(EXAMPLES),
                Gallery.sections().stream().map(Gallery::example).sorted().toList());
    }

    @ParameterizedTest(name = "{0}, with digits: {1}")
    @MethodSource("cases")
    void theTrueValueLiesWithinTheBarAndTheBarWithinWhatIsAllowed(String name, boolean withDigits) throws IOException {
        String text = Product.read(Product.ROOT.resolve(name));
        List<String> lines = text.lines()
                .filter(line -> line.startsWith("#:"))
                .map(line -> line.substring(2).strip())
                .toList();
        int digits = number(lines, "digits ").orElseThrow();
        Goal goal = withDigits ? Goal.toDigits(digits) : Goal.largestMesh();
        List<SolutionFormat.Point> points = lines.stream()
                .map(POINT::matcher)
                .filter(Matcher::lookingAt)
                .map(KnownAnswersTest::point)
                .toList();
        for (SolutionFormat.Point point : points) {
            goal = goal.at(point.x(), point.y());
        }
        double slack = withDigits ? 1 : Math.pow(10, digits - 2);
        CaseFile file = CaseFile.read(Product.ROOT.resolve(name), List.of());
        if (lines.stream().anyMatch(line -> line.startsWith("fit "))) {
            compare(lines, Product.pipeline().fit(file.fit(), goal, Execution.defaults()));
            return;
        }
        Solution solution;
        try {
            solution = Product.pipeline().solve(file.study(), goal, Execution.defaults());
        } catch (ToleranceException e) {
            assertTrue(lines.contains("may fail"), e::getMessage);
            solution = e.best();
            slack = Double.POSITIVE_INFINITY;
        } catch (ComputationException e) {
            boolean hasNone = lines.contains("must fail with 1");
            assertTrue(hasNone || lines.contains("must fail") || lines.contains("may fail"), e::getMessage);
            Product.assertContains(hasNone ? "finds no solution" : "too ill-conditioned", e.getMessage());
            return;
        }
        assertFalse(lines.contains("must fail") || lines.contains("must fail with 1"));
        assertTrue(
                !withDigits
                        || solution.unknowns() < number(lines, "unknowns < ").orElse(Integer.MAX_VALUE),
                solution.unknowns() + " unknowns");
        StringWriter json = new StringWriter();
        SolutionFormat.JSON.write(solution, points, json);
        JsonObject result = JsonParser.parseString(json.toString()).getAsJsonObject();
        List<Matcher> values =
                lines.stream().map(VALUE::matcher).filter(Matcher::matches).toList();
        for (Matcher line : values) {
            compare(line, at(line.group("time"), result), points, slack);
        }
        if (withDigits) {
            Gallery.of(name).ifPresent(section -> compare(section, digits, values, result, points));
        }
    }

    private static void compare(
            Gallery section, int digits, List<Matcher> values, JsonObject result, List<SolutionFormat.Point> points) {
        String places = values.stream()
                .map(line -> line.group("name"))
                .filter(POINT.asMatchPredicate())
                .map(name -> " --at " + name.replaceAll(".*\\(|[ )]", ""))
                .distinct()
                .collect(Collectors.joining());
        section.assertDescribes(result.get("title").getAsString(), "--digits " + digits + places, values.size());
        for (Matcher line : values) {
            String name = line.group("name");
            if (line.group("value") == null) {
                section.assertUnbounded(name);
            } else {
                double bar = pick(result.getAsJsonObject("uncertainty"), name, points)
                        .getAsDouble();
                section.assertShows(
                        name,
                        line.group("value"),
                        new Barred(pick(result, name, points).getAsDouble(), bar));
            }
        }
    }

    private static void compare(Matcher line, JsonObject result, List<SolutionFormat.Point> points, double slack) {
        JsonElement bar = pick(result.getAsJsonObject("uncertainty"), line.group("name"), points);
        double value = pick(result, line.group("name"), points).getAsDouble();
        assertEquals(line.group("value") == null, bar.isJsonNull(), line.group());
        if (line.group("value") != null) {
            BigDecimal truth = new BigDecimal(line.group("value"));
            assertEquals(
                    truth.doubleValue(), value, bar.getAsDouble() + truth.ulp().doubleValue(), line.group());
            assertTrue(
                    bar.getAsDouble() <= slack * Double.parseDouble(line.group("widest")),
                    line.group() + " has the bar " + bar);
        }
    }

    private static void compare(List<String> lines, FitResult fit) {
        assertEquals(Optional.empty(), fit.failure());
        lines.stream().map(VALUE::matcher).filter(Matcher::matches).forEach(line -> {
            String[] words = line.group("name").split(" ");
            assertEquals(
                    Double.parseDouble(line.group("value")),
                    words.length == 2 ? fit.values().get(words[1]) : fit.standardError(words[1]),
                    Double.parseDouble(line.group("widest")),
                    line.group());
        });
    }

    private static JsonObject at(String time, JsonObject result) {
        return time == null
                ? result
                : result.getAsJsonArray("history").asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(entry -> Math.abs(entry.get("t").getAsDouble() - Double.parseDouble(time))
                                <= 1e-9 * Double.parseDouble(time))
                        .findFirst()
                        .orElseThrow();
    }

    private static JsonElement pick(JsonObject numbers, String name, List<SolutionFormat.Point> points) {
        Matcher point = POINT.matcher(name);
        if (point.matches()) {
            JsonObject entry = numbers.getAsJsonArray("points")
                    .get(points.indexOf(point(point)))
                    .getAsJsonObject();
            return point.group("part").isEmpty()
                    ? entry.get("value")
                    : entry.getAsJsonArray("gradient").get("xy".indexOf(point.group("part")));
        }
        String[] words = name.split(" ");
        return words.length == 1
                ? numbers.get(name)
                : numbers.getAsJsonObject(words[0].replaceFirst("integral|result", "$0s"))
                        .get(words[1]);
    }

    private static SolutionFormat.Point point(Matcher point) {
        return new SolutionFormat.Point(
                Double.parseDouble(point.group("x")),
                point.group("y") == null ? 0 : Double.parseDouble(point.group("y")));
    }

    private static Optional<Integer> number(List<String> lines, String start) {
        return lines.stream()
                .filter(line -> line.startsWith(start))
                .map(line -> Integer.valueOf(line.substring(start.length())))
                .findFirst();
    }
}

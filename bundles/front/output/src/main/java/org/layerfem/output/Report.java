package org.layerfem.output;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.Discretisation;
import org.layerfem.api.FitResult;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.Solution;
import org.layerfem.api.Study;
import org.layerfem.api.StudyResult;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Side;
import org.layerfem.notation.Numbers;

/** The report: one page that holds its own scripts and data, and so works offline. */
final class Report {
    /** The slider has at most so many times, as each adds its pictures or curves to the page. */
    private static final int MOST_PICTURES = 41;

    private static final int MOST_CURVES = 201;

    private final StringBuilder body = new StringBuilder();
    private final List<JsonObject> plots = new ArrayList<>();
    private final String title;

    private Report(String title, Problem problem, List<String> warnings) {
        this.title = title;
        body.append("<h1>")
                .append(Html.escape(title))
                .append("</h1>\n<p class=\"equation\">")
                .append(Facts.equation(problem))
                .append("</p>\n");
        warnings.forEach(warning -> body.append("<p class=\"warning\">")
                .append(Html.escape(warning))
                .append("</p>\n"));
    }

    static String study(StudyResult result) {
        Report report =
                new Report(result.study().title(), result.study().problems().get(0), result.warnings());
        report.body
                .append("<h2>Problem</h2>\n")
                .append(Html.facts(Facts.problem(result.analyses())))
                .append("<h2>Errors and rates</h2>\n");
        for (Table table : StudyTables.of(result)) {
            report.body
                    .append("<section><h3>")
                    .append(Html.mathematics(table.caption().text()))
                    .append("</h3><div class=\"pair\">")
                    .append(Html.table(table));
            report.plot("", Plots.convergence(table));
            report.body.append("</div></section>\n");
        }
        Map<String, Map<String, Double>> settings = new LinkedHashMap<>();
        result.outcomes().forEach(outcome -> settings.put(outcome.run().toString(), outcome.settings()));
        report.provenance(result.study(), result.operators(), settings);
        return report.page(Json.object("result", Json.study(result), "plots", report.plots.stream()));
    }

    static String solution(
            Solution solution,
            Optional<FitResult> fit,
            List<SolutionFormat.Point> points,
            List<SolutionFormat.Line> lines) {
        Problem problem = solution.discretisation().run().problem();
        Report report = new Report(
                solution.study().title(), problem, fit.map(FitResult::warnings).orElse(solution.warnings()));
        fit.ifPresent(report::fit);
        Discretisation discretisation = solution.discretisation();
        report.body
                .append("<div class=\"pair\"><section><h2>Problem</h2>\n")
                .append(Html.facts(Facts.problem(List.of(discretisation.analysis()))))
                .append("</section><section><h2>Result</h2>\n")
                .append(Html.facts(Facts.solution(solution, points)))
                .append("</section></div>\n");
        report.history(solution, points);
        List<Frame> frames = thinned(Frame.all(solution), problem.dimension() == 1 ? MOST_CURVES : MOST_PICTURES);
        report.body
                .append("<h2>Fields</h2>\n")
                .append(
                        frames.size() == 1
                                ? ""
                                : "<fieldset id=\"slider\"><legend>Time</legend><input type=\"range\" id=\"time\" aria-label=\"Time\" min=\"0\" max=\""
                                        + (frames.size() - 1) + "\" value=\"" + (frames.size() - 1)
                                        + "\"> <output id=\"now\"></output></fieldset>\n")
                .append("""
                <fieldset id="coordinates"><legend>Coordinates</legend>
                <label><input type="radio" name="coordinates" value="stretched" checked> stretched: every cell has the same size</label>
                <label><input type="radio" name="coordinates" value="true"> true</label></fieldset>
                <div class="plots">""");
        boolean flat = problem.dimension() == 1;
        report.plot(
                "Solution", Plots.overTime(frames, frame -> flat ? Plots.curve(frame, false) : Plots.solution(frame)));
        String error = solution.error().isPresent() ? "error" : "estimated error";
        report.plot(
                (flat ? "The " : "Size of the ") + error,
                Plots.overTime(frames, frame -> flat ? Plots.curve(frame, true) : Plots.error(frame)));
        Mesh mesh = discretisation.mesh();
        if (!flat) {
            report.plot(
                    "Mesh of " + mesh.x().cells() + " × " + mesh.y().cells() + " cells",
                    Json.object("type", "mesh", "name", "mesh"));
        }
        if (flat || discretisation.run().mesh().equals("adapted")) {
            report.plot(
                    flat ? "Widths of the cells" : "Widths of its cells",
                    Json.object("type", "widths", "name", "widths"));
        }
        List<Side> layered = Stream.of(Side.values())
                .filter(side -> discretisation.analysis().layer(side).exists())
                .toList();
        report.body.append("</div>\n<h2>Profiles through the middle of the sides</h2>\n<div class=\"plots\">");
        for (Side side :
                layered.isEmpty() ? List.of(Side.LEFT, Side.BOTTOM).subList(0, problem.dimension()) : layered) {
            report.plot(
                    layered.isEmpty()
                            ? "from the " + side
                            : side + ": "
                                    + discretisation.analysis().layer(side).kind() + " layer",
                    Plots.overTime(frames, frame -> Plots.profile(frame, side)));
        }
        report.body.append(lines.isEmpty() ? "" : "</div>\n<h2>Profiles along lines</h2>\n<div class=\"plots\">");
        Function<SolutionFormat.Point, String> place = point ->
                flat ? Numbers.full(point.x()) : "(" + Numbers.full(point.x()) + ", " + Numbers.full(point.y()) + ")";
        lines.forEach(line -> report.plot(
                "from " + place.apply(line.from()) + " to " + place.apply(line.to()),
                Plots.overTime(frames, frame -> Plots.line(frame, line))));
        report.body.append("</div>\n");
        report.provenance(
                solution.study(),
                solution.operators(),
                Map.of(discretisation.run().toString(), discretisation.settings()));
        return report.page(Json.object(
                "result",
                Json.solution(solution, points, List.of()),
                "mesh",
                Plots.mesh(problem, mesh),
                "times",
                frames.stream().map(Frame::time),
                "plots",
                report.plots.stream()));
    }

    private void fit(FitResult fit) {
        List<Map<String, String>> rows = Fits.curve(fit);
        body.append("<h2>Fit</h2>\n")
                .append(Html.facts(Fits.facts(fit)))
                .append("<details><summary>Measured and modelled</summary>")
                .append(Html.grid(
                        List.copyOf(rows.get(0).keySet()), rows.stream().map(row -> List.copyOf(row.values()))))
                .append("</details>\n");
    }

    private static List<Frame> thinned(List<Frame> frames, int most) {
        int count = Math.min(most, frames.size());
        return count == 1
                ? frames
                : IntStream.range(0, count)
                        .mapToObj(k -> frames.get(k * (frames.size() - 1) / (count - 1)))
                        .toList();
    }

    private void history(Solution solution, List<SolutionFormat.Point> points) {
        List<Map<String, String>> rows = Variants.historyRows(solution, points);
        if (rows.isEmpty()) {
            return;
        }
        List<Frame> frames = Frame.all(solution);
        body.append("<h2>History</h2>\n<div class=\"plots\">");
        Results.overTime(frames, points).forEach((name, readings) -> {
            if (readings.stream().anyMatch(reading -> reading.caveat().isEmpty())) {
                plot(name, Plots.history(name, frames.stream().map(Frame::time).toList(), readings));
            }
        });
        body.append("</div>\n<details><summary>As a table</summary>")
                .append(Html.grid(
                        List.copyOf(rows.get(0).keySet()), rows.stream().map(row -> List.copyOf(row.values()))))
                .append("</details>\n");
    }

    private void plot(String caption, JsonObject data) {
        body.append("<figure><figcaption><span>")
                .append(Html.escape(caption))
                .append(
                        "</span><button type=\"button\">Save as SVG</button></figcaption><div class=\"chart\"></div></figure>\n");
        plots.add(data);
    }

    private void provenance(Study study, List<OperatorInfo> operators, Map<String, Map<String, Double>> settings) {
        body.append("<h2>What produced this</h2>\n")
                .append(Html.grid(
                        List.of("Kind", "Operator", "Bundle", "Options"),
                        operators.stream()
                                .map(operator -> List.of(
                                        operator.kind().toString(),
                                        operator.name(),
                                        operator.bundle() + " " + operator.version(),
                                        Json.options(study, operator).entrySet().stream()
                                                .map(option -> option.getKey() + " = " + option.getValue())
                                                .collect(Collectors.joining("; "))))));
        List<String> keys = settings.values().stream()
                .flatMap(one -> one.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        body.append("<details><summary>Settings as resolved</summary>")
                .append(Html.grid(
                        Stream.concat(Stream.of("Solve"), keys.stream()).toList(),
                        settings.entrySet().stream()
                                .map(one -> Stream.concat(
                                                Stream.of(one.getKey()),
                                                keys.stream()
                                                        .map(key -> Optional.ofNullable(one.getValue()
                                                                        .get(key))
                                                                .map(value -> Numbers.rounded(value, 6))
                                                                .orElse("")))
                                        .toList())))
                .append("</details>\n");
    }

    private String page(JsonObject data) {
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:\">\n"
                + "<title>" + Html.escape(title) + "</title>\n<style>\n" + resource("report.css")
                + "</style>\n</head>\n<body>\n" + body
                + "<footer>Made by layerfem. Plots by Apache ECharts.</footer>\n<script type=\"application/json\" id=\"data\">"
                + Json.forScript(data) + "</script>\n"
                + "<script type=\"text/plain\" id=\"notices\">\n" + resource("NOTICE") + "\nECharts contains ZRender:\n"
                + resource("LICENSE-zrender") + "\nand parts of d3:\n" + resource("LICENSE-d3") + "</script>\n"
                + "<script>\n" + resource("echarts.min.js") + "\n</script>\n<script>\n" + resource("report.js")
                + "</script>\n</body>\n</html>\n";
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

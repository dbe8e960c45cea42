package org.layerfem.output;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.Fit;
import org.layerfem.api.FitResult;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.Run;
import org.layerfem.api.Solution;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.notation.Numbers;

/** The report of a solution, or of a fit with its solution: the answer and one picture first, and then the details. */
final class SolutionReport {
    private final Solution solution;
    private final Problem problem;
    private final List<SolutionFormat.Point> points;
    private final List<SolutionFormat.Line> lines;
    private final Page page;

    SolutionReport(Solution solution, List<SolutionFormat.Point> points, List<SolutionFormat.Line> lines) {
        this.solution = solution;
        this.points = points;
        this.lines = lines;
        problem = solution.discretisation().run().problem();
        page = new Page(solution.study().title()).equation(problem);
    }

    String html() {
        page.warnings(solution.warnings().stream());
        return finish(Json.solution(solution, points, List.of()));
    }

    String html(FitResult fit) {
        page.warnings(Stream.concat(fit.failure().stream(), fit.warnings().stream()))
                .add("<h2>Fit</h2>\n")
                .add(Html.facts("class=\"answer\"", Fits.facts(fit)))
                .add("<p>Fitted to " + Fits.basis(fit) + ".</p>\n");
        double[] arguments = fit.fit().measurements().stream()
                .mapToDouble(Fit.Measurement::argument)
                .toArray();
        double[] measured = fit.fit().measurements().stream()
                .mapToDouble(Fit.Measurement::value)
                .toArray();
        double[] residuals =
                fit.residuals().stream().mapToDouble(residual -> residual).toArray();
        JsonObject over = Curves.axisFor(
                fit.fit().over(), DoubleStream.of(arguments).boxed().toList());
        page.mainPlot(Curves.plot(
                        "Data and model",
                        over,
                        Curves.axis("value"),
                        Stream.of(
                                Curves.series("measured", "marks", arguments, measured),
                                Curves.series(
                                        "model",
                                        "line",
                                        arguments,
                                        IntStream.range(0, measured.length)
                                                .mapToDouble(k -> measured[k] - residuals[k])
                                                .toArray()))))
                .plot(Curves.plot(
                        "Residuals",
                        over,
                        Curves.axis("measured − model"),
                        Stream.of(
                                Curves.series("residual", "marks", arguments, residuals),
                                Curves.series("0", "guide", arguments, new double[arguments.length]))))
                .add(Html.details("As a table", Html.grid(Fits.curve(fit))))
                .add("<h2>The solution with these parameters</h2>\n");
        return finish(Fits.json(fit, points, List.of()));
    }

    private String finish(JsonObject result) {
        Pictures pictures = new Pictures(solution);
        Map<String, String> numbers = new LinkedHashMap<>();
        Results.of(Frame.last(solution), points, false)
                .forEach((name, reading) -> numbers.put(name, Results.text(reading)));
        page.add("<div>")
                .add(controls(pictures.moments.size()))
                .add(
                        solution.time().isPresent()
                                ? "<h3>At <span class=\"now\">t = "
                                        + Numbers.brief(solution.time().getAsDouble()) + "</span></h3>"
                                : "<h3>Results</h3>")
                .add(Html.facts("class=\"answer\" id=\"numbers\"", numbers))
                .mainPlot(Json.object("type", "solution"));
        history(pictures.moments.size());
        page.section("Profiles", Profiles.of(solution, pictures.moments, lines));
        page.section(
                "Accuracy",
                List.of(
                        Json.object(
                                "type", "error", "title", problem.exact().isPresent() ? "Error" : "Estimated error"),
                        mesh()));
        page.add("</div><div class=\"pair\"><section><h2>Problem</h2>\n")
                .add(Html.facts(
                        "", Facts.problem(List.of(solution.discretisation().analysis()))))
                .add("</section><section><h2>Method</h2>\n")
                .add(Html.facts("", Facts.method(solution)))
                .add("</section></div>\n");
        page.provenance(
                solution.study(),
                solution.operators().stream().filter(this::hasServed).toList(),
                Map.of(
                        StudyTables.method(solution.discretisation().run(), true),
                        solution.discretisation().settings()));
        return page.html(Json.object("result", result, "solution", pictures.json(numbers.keySet(), points, lines)));
    }

    private static String controls(int moments) {
        return "<div id=\"controls\">"
                + (moments == 1
                        ? ""
                        : "<label id=\"clock\">Time <input type=\"range\" id=\"time\" autocomplete=\"off\" min=\"0\" max=\""
                                + (moments - 1) + "\" value=\"" + (moments - 1)
                                + "\"> <output class=\"now\"></output></label>\n")
                + """
            <div id="coordinates" role="radiogroup" aria-label="Coordinates">Coordinates
            <label><input type="radio" name="coordinates" autocomplete="off" value="true" checked> true</label>
            <label title="Every cell has the same size, so thin layers can be seen"><input type="radio" name="coordinates" autocomplete="off" value="stretched"> stretched</label></div></div>
            """;
    }

    private void history(int moments) {
        List<Frame> frames = Frame.all(solution);
        Curves.Column times =
                Curves.Column.exact("t", frames.stream().map(Frame::time).toList());
        List<Curves.Column> changing = Results.overTime(frames, points).entrySet().stream()
                .map(one -> Curves.Column.of(one.getKey(), one.getValue()))
                .filter(Curves.Column::changes)
                .toList();
        Stream<JsonObject> fields = Stream.of("times", "history")
                .limit(problem.dimension() == 1 ? Math.min(2, moments - 1) : 0)
                .map(type -> Json.object("type", type));
        Stream<JsonObject> curves = changing.stream()
                .map(one -> Json.merge(
                        Curves.plot(
                                one.name() + " over time",
                                Curves.axis("t"),
                                Curves.axis(one.name()),
                                Stream.of(one.over(times, one.name()))),
                        Json.object("showsNow", new JsonPrimitive(true))));
        page.section(
                "History",
                Stream.of(
                                fields,
                                curves,
                                Curves.pair(Stream.concat(Stream.of(times), changing.stream())
                                        .toList()))
                        .flatMap(some -> some)
                        .toList());
        List<Map<String, String>> rows = Variants.historyRows(solution, points);
        page.add(rows.isEmpty() ? "" : Html.details("As a table", Html.grid(rows)));
    }

    private JsonObject mesh() {
        Mesh mesh = solution.discretisation().mesh();
        if (mesh.dimension() == 1) {
            int[] cells = IntStream.range(0, mesh.x().cells())
                    .filter(cell -> cell % (1 + mesh.x().cells() / 2000) == 0)
                    .toArray();
            return Curves.plot(
                    "Widths of the " + mesh.x().cells() + " cells",
                    Curves.axis("x"),
                    Curves.logAxis("width"),
                    Stream.of(Curves.series(
                            "width",
                            "both",
                            IntStream.of(cells)
                                    .mapToDouble(cell -> mesh.x().point(cell, 0).value())
                                    .toArray(),
                            IntStream.of(cells).mapToDouble(mesh.x()::width).toArray())));
        }
        return Json.object(
                "type",
                "mesh",
                "title",
                "Mesh of " + mesh.x().cells() + " × " + mesh.y().cells() + " cells",
                "transitions",
                Stream.of(mesh.x(), mesh.y())
                        .map(axis -> IntStream.range(1, axis.cells())
                                .filter(k -> axis.zone(k) != axis.zone(k - 1))
                                .boxed()));
    }

    /** A request binds every operator that its case names, but an adapted solve does not call them all. */
    private boolean hasServed(OperatorInfo operator) {
        Run run = solution.discretisation().run();
        boolean isAdapted = run.mesh().equals("adapted");
        return switch (operator.kind()) {
            case MESH, SPACE, POSTPROCESSOR -> !isAdapted;
            case INTERPOLATOR -> false;
            case NORM -> !isAdapted || solution.error().isPresent();
            case STEPPER -> run.stepper().equals(Optional.of(operator.name()));
            default -> !run.stabilisation().equals("monotone");
        };
    }
}

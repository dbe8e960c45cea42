package org.layerfem.output;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.Outcome;
import org.layerfem.api.Reading;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Layer;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Side;
import org.layerfem.notation.Numbers;

/** The numbers behind the report's plots. report.js draws them. */
final class Plots {
    private static final int PARTS = 160;
    private static final int CURVE_POINTS = 1200;
    private static final int ERROR_SAMPLES = 5;
    private static final int PROFILE_POINTS = 200;
    private static final int PROFILE_WIDTHS = 10;
    private static final int DIGITS = 5;

    private Plots() {}

    /** Errors over n, with the slopes p and p + 1 in the mesh's own scale, which is also that of the rates. */
    static JsonObject convergence(Table table) {
        Table.Curve reference = table.curves().get(table.curves().size() - 1);
        List<Outcome> outcomes = reference.outcomes();
        boolean overSteps = outcomes.size() > 1
                && outcomes.get(0).run().n() == outcomes.get(1).run().n();
        return Json.object(
                "type",
                "convergence",
                "name",
                table.caption().text(),
                "label",
                overSteps ? "steps" : "n",
                "n",
                outcomes.stream()
                        .map(outcome -> overSteps
                                ? outcome.run().steps().orElseThrow()
                                : outcome.run().n()),
                "scale",
                outcomes.stream()
                        .map(outcome -> outcome.settings().getOrDefault("mesh.psi", Double.NaN)
                                / outcome.run().n()),
                "degree",
                outcomes.get(0).run().degree(),
                "curves",
                table.curves().stream()
                        .map(curve -> Json.object("name", curve.name(), "errors", curve.errors().stream())));
    }

    /** The solution on a grid that is uniform in the stretched coordinates. */
    static JsonObject solution(Frame frame) {
        Field field = frame.field();
        List<Coordinate> xs = stretched(field.mesh().x(), PARTS);
        List<Coordinate> ys = stretched(field.mesh().y(), PARTS);
        double[] values = field.values(xs, ys);
        DoubleSummaryStatistics range = DoubleStream.of(outsideHoles(frame, xs, ys, values.clone()))
                .filter(Double::isFinite)
                .summaryStatistics();
        // Where boundary data jump the polynomials overshoot, which min and max leave out.
        Reading min = frame.readings().min();
        Reading max = frame.readings().max();
        double low = Math.max(range.getMin(), min.value() - min.uncertainty());
        double high = Math.min(range.getMax(), max.value() + max.uncertainty());
        return Json.object(
                "type",
                "field",
                "name",
                "solution",
                "parts",
                PARTS,
                "values",
                numbers(values),
                "low",
                low,
                "high",
                high);
    }

    /** Puts NaN in place of the values in holes. */
    private static double[] outsideHoles(Frame frame, List<Coordinate> xs, List<Coordinate> ys, double[] values) {
        Problem problem = frame.problem();
        Arrays.setAll(
                values,
                k -> Nodes.isInDomain(problem, xs.get(k % xs.size()), ys.get(k / xs.size())) ? values[k] : Double.NaN);
        return values;
    }

    /** A solution in one dimension, or its error, over x. */
    static JsonObject curve(Frame frame, boolean ofError) {
        Field field = frame.field();
        List<Coordinate> xs = stretched(field.mesh().x(), CURVE_POINTS);
        List<Coordinate> ys = List.of(field.mesh().y().vertex(0));
        Optional<ScalarFunction> exact = frame.exact();
        double[] values = ofError ? errors(frame, xs, ys) : field.values(xs, ys);
        return Json.object(
                "type",
                "curve",
                "name",
                ofError ? "error" : "solution",
                "x",
                xs.stream().map(Coordinate::value),
                "values",
                numbers(values),
                "exact",
                exact.filter(u -> !ofError).map(u -> numbers(u.values(xs, ys))));
    }

    private static double[] errors(Frame frame, List<Coordinate> xs, List<Coordinate> ys) {
        Optional<ScalarFunction> exact = frame.exact();
        double[] error = exact.orElse(frame.estimatedError().get()).values(xs, ys);
        if (exact.isPresent()) {
            double[] values = frame.field().values(xs, ys);
            Arrays.setAll(error, k -> error[k] - values[k]);
        }
        return outsideHoles(frame, xs, ys, error);
    }

    /** One number over the output times, with its bars. */
    static JsonObject history(String name, List<Double> times, List<Reading> readings) {
        return Json.object(
                "type",
                "history",
                "name",
                name,
                "times",
                times.stream(),
                "values",
                readings.stream().map(reading -> reading.caveat().isPresent() ? Double.NaN : reading.value()),
                "texts",
                readings.stream().map(Results::text));
    }

    /** A plot of the last frame that holds what differs in the others. */
    static JsonObject overTime(List<Frame> frames, Function<Frame, JsonObject> plot) {
        List<JsonObject> all = frames.stream().map(plot).toList();
        JsonObject last = all.get(all.size() - 1).deepCopy();
        if (all.size() > 1) {
            List<String> same = last.keySet().stream()
                    .filter(key -> all.stream().allMatch(one -> one.get(key).equals(last.get(key))))
                    .toList();
            all.forEach(one -> same.forEach(one::remove));
            last.add("frames", Json.element(all.stream()));
        }
        return last;
    }

    static JsonObject line(Frame frame, SolutionFormat.Line line) {
        Profile profile = Profile.along(frame, line);
        return Json.object(
                "type",
                "profile",
                "name",
                "line",
                "label",
                "distance along the line",
                "distances",
                IntStream.range(0, profile.xs().length)
                        .mapToObj(k -> Math.hypot(
                                profile.xs()[k] - line.from().x(),
                                profile.ys()[k] - line.from().y())),
                "values",
                numbers(profile.values()));
    }

    /** The error changes sign within each cell, so the plot shows its greatest size on each patch. */
    static JsonObject error(Frame frame) {
        Field field = frame.field();
        int cells = Math.max(field.mesh().x().cells(), field.mesh().y().cells());
        int parts = Math.min(PARTS, cells);
        int samples = ERROR_SAMPLES * (parts < cells ? 2 : 1);
        List<Coordinate> xs = stretched(field.mesh().x(), parts * samples);
        List<Coordinate> ys = stretched(field.mesh().y(), parts * samples);
        double[] error = errors(frame, xs, ys);
        double[] largest = new double[parts * parts];
        for (int j = 0; j < parts * samples; j++) {
            for (int i = 0; i < parts * samples; i++) {
                int patch = j / samples * parts + i / samples;
                double size = Math.abs(error[j * xs.size() + i]);
                largest[patch] = size > largest[patch] ? size : largest[patch];
            }
        }
        return Json.object("type", "error", "name", "error", "parts", parts, "values", numbers(largest));
    }

    static JsonObject mesh(Problem problem, Mesh mesh) {
        Function<Axis, JsonObject> axis = one -> Json.object(
                "vertices",
                IntStream.rangeClosed(0, one.cells())
                        .mapToObj(k -> Json.object(
                                "anchor",
                                one.vertex(k).anchor(),
                                "offset",
                                one.vertex(k).offset())),
                "widths",
                IntStream.range(0, one.cells()).mapToObj(cell -> Numbers.round(one.width(cell), DIGITS)),
                "transitions",
                IntStream.range(1, one.cells())
                        .filter(k -> one.zone(k) != one.zone(k - 1))
                        .boxed());
        return Json.object(
                "x",
                axis.apply(mesh.x()),
                "y",
                axis.apply(mesh.y()),
                "holes",
                problem.holes().stream()
                        .map(hole -> Stream.of(Direction.values())
                                .flatMap(direction -> Stream.of(0, 1)
                                        .map(end -> nearest(
                                                mesh.axis(direction),
                                                hole.extent(direction).at(end))))));
    }

    private static int nearest(Axis axis, Coordinate point) {
        int cell = axis.cellAt(point);
        return axis.reference(cell, point) > 0 ? cell + 1 : cell;
    }

    /** The solution along the normal through the middle of a side: across its layer, or across the domain if it has none. */
    static JsonObject profile(Frame frame, Side side) {
        Problem problem = frame.problem();
        Layer layer = frame.solution().discretisation().analysis().layer(side);
        Interval across = problem.domain(side.normal());
        double unit = layer.exists() ? Math.sqrt(layer.width() * layer.leastWidth()) : 1;
        double reach = layer.exists() ? Math.min(across.length(), PROFILE_WIDTHS * unit) : across.length();
        double[] distances = IntStream.rangeClosed(0, PROFILE_POINTS)
                .mapToDouble(k -> reach * k / PROFILE_POINTS)
                .toArray();
        List<Coordinate> line = DoubleStream.of(distances)
                .mapToObj(distance -> across.at(side.outward() < 0 ? 0 : 1).plus(-side.outward() * distance))
                .toList();
        List<Coordinate> middle = List.of(problem.domain(side.normal().other()).at(0.5));
        Function<ScalarFunction, Stream<Double>> along = function -> numbers(
                side.normal() == Direction.X
                        ? outsideHoles(frame, line, middle, function.values(line, middle))
                        : outsideHoles(frame, middle, line, function.values(middle, line)));
        return Json.object(
                "type",
                "profile",
                "name",
                "profile-" + side,
                "label",
                "distance from the " + side + " side" + (layer.exists() ? " / " + Numbers.rounded(unit, 3) : ""),
                "distances",
                numbers(DoubleStream.of(distances)
                        .map(distance -> distance / unit)
                        .toArray()),
                "values",
                along.apply(frame.field()),
                "exact",
                frame.exact().map(along));
    }

    /** Points at equal steps of the cell index. */
    private static List<Coordinate> stretched(Axis axis, int parts) {
        return IntStream.rangeClosed(0, parts)
                .mapToObj(k -> {
                    double place = (double) k * axis.cells() / parts;
                    int cell = Math.min(axis.cells() - 1, (int) place);
                    return axis.point(cell, 2 * (place - cell) - 1);
                })
                .toList();
    }

    private static Stream<Double> numbers(double[] values) {
        return DoubleStream.of(values).mapToObj(value -> Double.isFinite(value) ? Numbers.round(value, DIGITS) : value);
    }
}

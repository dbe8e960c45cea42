package org.layerfem.output;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.Reading;
import org.layerfem.notation.Numbers;

/** Plots of lists of numbers, as curves.js takes them. */
final class Curves {
    /** Numbers keep this share of their range. */
    private static final double RESOLUTION = 1e-8;

    /** One of the numbers in a table with a row for each time or solve. */
    record Column(String name, List<Double> values, List<Double> bars, List<String> texts) {
        static Column of(String name, List<Reading> readings) {
            return new Column(
                    name,
                    readings.stream()
                            .map(one -> one.caveat().isPresent() ? Double.NaN : one.value())
                            .toList(),
                    readings.stream().map(Reading::uncertainty).toList(),
                    readings.stream().map(Results::shortText).toList());
        }

        static Column exact(String name, List<Double> values) {
            return new Column(
                    name,
                    values,
                    values.stream().map(value -> 0.0).toList(),
                    values.stream().map(Facts::number).toList());
        }

        /** Whether no one value lies within all its bars. Where there is no bar, a value stands for itself. */
        boolean changes() {
            List<Integer> known = IntStream.range(0, values.size())
                    .filter(k -> Double.isFinite(values.get(k)))
                    .boxed()
                    .toList();
            IntToDoubleFunction bar = k -> Double.isFinite(bars.get(k)) ? bars.get(k) : 0;
            return known.stream()
                            .mapToDouble(k -> values.get(k) - bar.applyAsDouble(k))
                            .max()
                            .orElse(0)
                    > known.stream()
                            .mapToDouble(k -> values.get(k) + bar.applyAsDouble(k))
                            .min()
                            .orElse(0);
        }

        Column rows(List<Integer> some) {
            return new Column(
                    name,
                    some.stream().map(values::get).toList(),
                    some.stream().map(bars::get).toList(),
                    some.stream().map(texts::get).toList());
        }

        JsonObject over(Column x, String label) {
            return Json.object(
                    "name",
                    label,
                    "style",
                    "both",
                    "x",
                    x.values.stream(),
                    "y",
                    values.stream(),
                    "bars",
                    bars.stream(),
                    "textsX",
                    x.texts.stream(),
                    "texts",
                    texts.stream());
        }
    }

    private Curves() {}

    static JsonObject plot(String title, JsonObject x, JsonObject y, Stream<JsonObject> series) {
        return Json.object("type", "list", "title", title, "x", x, "y", y, "series", series);
    }

    static JsonObject axis(String name) {
        return Json.object("name", name);
    }

    static JsonObject logAxis(String name) {
        return Json.object("name", name, "log", new JsonPrimitive(true));
    }

    /** A logarithmic one if the values are positive, span two decades, and crowd at their low end. */
    static JsonObject axisFor(String name, List<Double> values) {
        double[] sorted = values.stream()
                .mapToDouble(value -> value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length > 2
                        && sorted[0] > 0
                        && sorted[sorted.length - 1] >= 100 * sorted[0]
                        && sorted[(sorted.length - 1) / 2] <= sorted[sorted.length - 1] / 8
                ? logAxis(name)
                : axis(name);
    }

    /** The style is line, dashed, guide, marks or both. */
    static JsonObject series(String name, String style, double[] xs, double[] ys) {
        return Json.object("name", name, "style", style, "x", rounded(xs), "y", rounded(ys));
    }

    /** A value near 0 keeps its own digits, as it may be one in a layer or on a logarithmic axis. */
    private static Stream<Double> rounded(double[] values) {
        DoubleSummaryStatistics range =
                DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
        double width = range.getMax() - range.getMin();
        return DoubleStream.of(values)
                .mapToObj(value -> width > 0
                        ? Numbers.round(value, (int) Math.min(
                                17, Math.ceil(Math.log10(Math.max(1, Math.abs(value) / width) / RESOLUTION))))
                        : value);
    }

    /** A plot in which the reader chooses both axes. It is there if two numbers beside the first change. */
    static Stream<JsonObject> pair(List<Column> columns) {
        return Stream.of(Json.object(
                        "type",
                        "pair",
                        "columns",
                        columns.stream()
                                .map(one -> Json.object(
                                        "name",
                                        one.name,
                                        "values",
                                        one.values.stream(),
                                        "bars",
                                        one.bars.stream(),
                                        "texts",
                                        one.texts.stream()))))
                .filter(unused -> columns.size() > 2);
    }
}

package org.layerfem.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.layerfem.api.Solution;
import org.layerfem.notation.Numbers;

/** The numbers of several solutions or times, one row for each. */
final class Variants {
    private Variants() {}

    static String json(
            List<SolutionFormat.Variant> variants, List<SolutionFormat.Point> points, List<SolutionFormat.Line> lines) {
        JsonArray list = new JsonArray();
        for (SolutionFormat.Variant variant : variants) {
            JsonObject each = new JsonObject();
            variant.keys().forEach((key, value) -> {
                if (value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
                    each.addProperty(key, new BigDecimal(value));
                } else {
                    each.addProperty(key, value);
                }
            });
            JsonObject json = Json.solution(variant.solution(), points, lines);
            json.add("each", each);
            list.add(json);
        }
        return Json.pretty(list);
    }

    /** Each number is followed by its error bar, which is empty where the number is unbounded. One solution alone has a row for each output time. */
    static String csv(List<SolutionFormat.Variant> variants, List<SolutionFormat.Point> points) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (SolutionFormat.Variant variant : variants) {
            boolean byTime =
                    variant.keys().isEmpty() && !variant.solution().history().isEmpty();
            for (Frame frame : byTime ? Frame.history(variant.solution()) : List.of(Frame.last(variant.solution()))) {
                Map<String, String> row =
                        new LinkedHashMap<>(byTime ? Map.of("t", Numbers.full(frame.time())) : Map.of());
                variant.keys()
                        .forEach((key, value) -> row.put(
                                key, value.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?") ? value : StudyCsv.cell(value)));
                row.put("unknowns", Long.toString(variant.solution().unknowns()));
                Results.of(frame, points, carried -> true).forEach((name, reading) -> {
                    row.put(name, Numbers.full(reading.value()));
                    row.put(
                            name + " uncertainty",
                            Double.isFinite(reading.uncertainty()) ? Numbers.full(reading.uncertainty()) : "");
                });
                rows.add(row);
            }
        }
        List<String> columns = columns(rows);
        return columns.stream().map(StudyCsv::cell).collect(Collectors.joining(",", "", "\n"))
                + rows.stream()
                        .map(row -> columns.stream()
                                .map(column -> row.getOrDefault(column, ""))
                                .collect(Collectors.joining(",", "", "\n")))
                        .collect(Collectors.joining());
    }

    static String table(List<SolutionFormat.Variant> variants, List<SolutionFormat.Point> points) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (SolutionFormat.Variant variant : variants) {
            Map<String, String> row = new LinkedHashMap<>(variant.keys());
            Frame frame = Frame.last(variant.solution());
            Results.of(frame, points, Results.noticeable(frame))
                    .forEach((name, reading) -> row.put(name, Results.shortText(reading)));
            rows.add(row);
        }
        return (variants.isEmpty() ? "" : variants.get(0).solution().study().title() + "\n\n") + aligned(rows);
    }

    /** A row for each output time, unless the end is the only one. */
    static String history(Solution solution, List<SolutionFormat.Point> points) {
        List<Map<String, String>> rows = historyRows(solution, points);
        return rows.isEmpty() ? "" : "\n" + aligned(rows);
    }

    static List<Map<String, String>> historyRows(Solution solution, List<SolutionFormat.Point> points) {
        List<Frame> frames = Frame.all(solution).size() > 1 ? Frame.history(solution) : List.of();
        List<Map<String, String>> rows = new ArrayList<>();
        frames.forEach(frame -> rows.add(new LinkedHashMap<>(Map.of("t", Numbers.brief(frame.time())))));
        Results.overTime(frames, points)
                .forEach((name, readings) -> IntStream.range(0, rows.size())
                        .forEach(k -> rows.get(k).put(name, Results.shortText(readings.get(k)))));
        return rows;
    }

    private static String aligned(List<Map<String, String>> rows) {
        List<String> columns = columns(rows);
        rows.add(0, columns.stream().collect(Collectors.toMap(name -> name, name -> name)));
        Map<String, Integer> widths = new HashMap<>();
        rows.forEach(row -> row.forEach((column, cell) -> widths.merge(column, cell.length(), Math::max)));
        StringBuilder text = new StringBuilder();
        for (Map<String, String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (String column : columns) {
                line.append(TextTables.left(row.getOrDefault(column, ""), widths.getOrDefault(column, 0)))
                        .append(TextTables.GAP);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private static List<String> columns(List<Map<String, String>> rows) {
        return rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    }
}

package org.layerfem.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.layerfem.api.Solution;
import org.layerfem.api.model.InputException;

/** The forms in which a solution can be written. {@link #toString} gives the name that commands use. */
public enum SolutionFormat {
    TABLE,
    JSON,
    CSV,
    VTU,
    HTML;

    private static final Map<String, SolutionFormat> BY_ENDING =
            Map.of(".txt", TABLE, ".json", JSON, ".csv", CSV, ".vtu", VTU, ".html", HTML, ".htm", HTML);

    /** A point at which a summary gives the solution's value. */
    public record Point(double x, double y) {}

    /** A straight line along which the JSON and the report give the solution. */
    public record Line(Point from, Point to) {}

    /** One solution of several, with the keys of the case that set it apart and their values. */
    public record Variant(Map<String, String> keys, Solution solution) {}

    /**
     * The format that a file's ending stands for.
     *
     * @throws InputException if there is none
     */
    public static SolutionFormat of(Path file) {
        return OutputFile.format(file, BY_ENDING);
    }

    /** Writes the solution. Fields are streamed, and ignore the points. */
    public void write(Solution solution, List<Point> points, Writer out) throws IOException {
        write(solution, points, List.of(), out);
    }

    /** The same, with profiles along lines. */
    public void write(Solution solution, List<Point> points, List<Line> lines, Writer out) throws IOException {
        switch (this) {
            case TABLE ->
                out.write(solution.study().title() + "\n\n" + TextTables.facts(Facts.solution(solution, points))
                        + Variants.history(solution, points));
            case JSON -> out.write(Json.pretty(Json.solution(solution, points, lines)));
            case CSV -> NodalCsv.write(solution, out);
            case VTU -> new Vtu(Frame.last(solution), out).write();
            case HTML -> out.write(Report.solution(solution, points, lines));
        }
    }

    /** Writes the numbers of several solutions: a row for each as a table or CSV, or a list as JSON.
     *
     * @throws InputException for the formats that hold one solution */
    public void writeEach(List<Variant> variants, List<Point> points, List<Line> lines, Writer out) throws IOException {
        out.write(
                switch (this) {
                    case TABLE -> Variants.table(variants, points);
                    case CSV -> Variants.csv(variants, points);
                    case JSON -> Variants.json(variants, points, lines);
                    case VTU, HTML ->
                        throw new InputException(
                                "", this + " holds one solution; write several as .txt, .csv or .json");
                });
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

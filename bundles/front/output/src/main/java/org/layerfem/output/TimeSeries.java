package org.layerfem.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.layerfem.api.Solution;
import org.layerfem.api.model.Problem;
import org.layerfem.notation.Numbers;

/** A solution for ParaView at all its output times: a collection {@code NAME.pvd}, and beside it {@code NAME_0000.vtu} and so on. */
public final class TimeSeries {
    private static final String ENDING = ".pvd";

    private TimeSeries() {}

    /** Whether a file has the ending of a collection. */
    public static boolean isCollection(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(ENDING);
    }

    /** The files that a collection for this problem names. */
    public static List<Path> parts(Problem problem, Path collection) {
        int count = problem.time()
                .map(period -> period.outputs().size() + (period.outputs().contains(period.end()) ? 0 : 1))
                .orElse(1);
        return IntStream.range(0, count)
                .mapToObj(number -> collection.resolveSibling(part(collection, number)))
                .toList();
    }

    private static String part(Path collection, int number) {
        String name = String.valueOf(collection.getFileName());
        return String.format(Locale.ROOT, "%s_%04d.vtu", name.substring(0, name.length() - ENDING.length()), number);
    }

    /** The content of a collection. Writing it writes the files that it names first, each whole or not at all. */
    public static OutputFile.Content of(Solution solution, Path collection) {
        return out -> {
            out.write(
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"Collection\" version=\"1.0\" byte_order=\"LittleEndian\">\n<Collection>\n");
            int number = 0;
            for (Frame frame : Frame.all(solution)) {
                String part = part(collection, number++);
                OutputFile.checked(collection.resolveSibling(part)).write(file -> new Vtu(frame, file).write());
                out.write("<DataSet timestep=\"" + Numbers.full(frame.time()) + "\" part=\"0\" file=\""
                        + Html.escape(part) + "\"/>\n");
            }
            out.write("</Collection>\n</VTKFile>\n");
        };
    }
}

package org.layerfem.output;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;

/** A solution along a line, at points in every cell that it crosses, so that they resolve its layers. In holes the values are NaN. */
final class Profile {
    private static final int LEAST_POINTS = 200;

    private final double[] xs;
    private final double[] ys;
    private final double[] values;

    private Profile(int count) {
        xs = new double[count];
        ys = new double[count];
        values = new double[count];
    }

    static Profile along(Frame frame, SolutionFormat.Line line) {
        return along(
                frame.problem(),
                frame.field(),
                frame.field().mesh(),
                frame.field().degree(),
                line);
    }

    static Profile along(Problem problem, ScalarFunction field, Mesh mesh, int degree, SolutionFormat.Line line) {
        double[] cuts = Stream.of(
                        DoubleStream.of(0, 1),
                        crossings(mesh.x(), line.from().x(), line.to().x()),
                        crossings(mesh.y(), line.from().y(), line.to().y()))
                .flatMapToDouble(part -> part)
                .sorted()
                .distinct()
                .toArray();
        int parts = Math.max(degree + 1, LEAST_POINTS / (cuts.length - 1));
        Profile profile = new Profile((cuts.length - 1) * parts + 1);
        for (int k = 0; k < profile.xs.length; k++) {
            double t = k % parts == 0
                    ? cuts[k / parts]
                    : cuts[k / parts] + (cuts[k / parts + 1] - cuts[k / parts]) * (k % parts) / parts;
            profile.xs[k] = between(line.from().x(), line.to().x(), t);
            profile.ys[k] = between(line.from().y(), line.to().y(), t);
            boolean inside =
                    Nodes.isInDomain(problem, new Coordinate(profile.xs[k], 0), new Coordinate(profile.ys[k], 0));
            profile.values[k] = inside ? field.value(profile.xs[k], profile.ys[k]) : Double.NaN;
        }
        return profile;
    }

    private static DoubleStream crossings(Axis axis, double from, double to) {
        return IntStream.range(1, axis.cells())
                .mapToDouble(k -> (axis.vertex(k).value() - from) / (to - from))
                .filter(t -> t > 0 && t < 1);
    }

    private static double between(double from, double to, double t) {
        return t <= 0.5 ? from + t * (to - from) : to - (1 - t) * (to - from);
    }

    double[] xs() {
        return xs;
    }

    double[] ys() {
        return ys;
    }

    double[] values() {
        return values;
    }
}

package org.layerfem.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Problem;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Peak;

/** The lines x = const or y = const on which the flow across them stops, or a flow along them changes its sense. */
final class TurningLines {
    private static final int PARTS = 512;
    private static final int LINES = 16;
    private static final int ZOOM_PARTS = 8;
    private static final int ZOOMS = 30;

    private TurningLines() {}

    static List<Double> of(Coefficients coefficients, Direction direction) {
        Problem problem = coefficients.problem;
        double negligible = Coefficients.NEGLIGIBLE * coefficients.speed();
        Direction component = coefficients.speed(direction) > negligible ? direction : direction.other();
        if (coefficients.speed(component) == 0 || coefficients.leastSpeed(component) > 0) {
            return List.of();
        }
        List<Coordinate> lines = Grid.midpoints(problem.domain(direction.other()), LINES);
        // The greatest size along each line.
        Function<List<Coordinate>, double[]> speeds = points -> {
            double[] values = Grid.along(direction, points, lines).values(problem.convection(component));
            double[] greatest = new double[points.size()];
            for (int k = 0; k < values.length; k++) {
                int point = direction == Direction.X ? k % points.size() : k / LINES;
                greatest[point] = Math.max(greatest[point], Math.abs(values[k]));
            }
            return greatest;
        };
        Interval extent = problem.domain(direction);
        List<Coordinate> points = Grid.ends(extent, PARTS);
        double[] speed = speeds.apply(points);
        List<Double> found = new ArrayList<>();
        for (int k = 1; k < PARTS; k++) {
            double rise = Math.max(speed[k - 1], speed[k + 1]) - speed[k];
            if (speed[k] < speed[k - 1] && speed[k] <= speed[k + 1] && speed[k + 1] > 0 && speed[k] <= 2 * rise) {
                double root = lowest(
                        speeds, points.get(k - 1).value(), points.get(k + 1).value());
                if (speeds.apply(List.of(new Coordinate(root, 0)))[0] <= negligible) {
                    found.add(root);
                }
            }
        }
        return found;
    }

    private static double lowest(Function<List<Coordinate>, double[]> speeds, double from, double to) {
        double low = from;
        double high = to;
        double best = from;
        for (int zoom = 0; zoom < ZOOMS; zoom++) {
            List<Coordinate> points = new ArrayList<>();
            for (int k = 0; k <= ZOOM_PARTS; k++) {
                points.add(new Coordinate(low + (high - low) * k / ZOOM_PARTS, 0));
            }
            int index = Peak.of(new Grid(points, points.subList(0, 1)), Peak.negated(speeds.apply(points)))
                    .index();
            best = points.get(index).value();
            low = points.get(Math.max(0, index - 1)).value();
            high = points.get(Math.min(ZOOM_PARTS, index + 1)).value();
        }
        return best;
    }
}

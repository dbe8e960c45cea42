package org.layerfem.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Consumer;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Cell;
import org.layerfem.api.operator.Parallel;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Region;

/**
 * The cells of a mesh, cut into panels on which Gauss points see all of an exact solution.
 *
 * <p>On a few lines across the domain, the quadrature of u′ over a panel must equal the change of u between its ends.
 * A layer that hides between the Gauss points fails that test, wherever it is and whether or not it was expected.
 */
public final class Subdivision {
    private static final int LINES = 16;
    private static final double TOLERANCE = 1e-11;
    private static final double NOTICEABLE = 1e-4;
    private static final int SPARE_CUTS = 400;

    final ScalarFunction exact;
    final List<Panel> x;
    final List<Panel> y;

    /** Subdivides the mesh of a space, and warns if that does not succeed. */
    public Subdivision(Problem problem, ScalarFunction exact, Space space, Parallel parallel, Consumer<String> warn) {
        this.exact = exact;
        Quadrature rule = Quadrature.gauss(Cell.pointsPerDirection(space.degree()));
        x = new Search(problem, exact, space.mesh(), Direction.X, rule, parallel).panels(warn);
        y = space.mesh().dimension() == 1
                ? Panel.cellsOf(space.mesh().y())
                : new Search(problem, exact, space.mesh(), Direction.Y, rule, parallel).panels(warn);
    }

    private record Suspect(Panel panel, double defect) {}

    private static final class Search {
        private final Problem problem;
        private final ScalarFunction u;
        private final Direction direction;
        private final Mesh mesh;
        private final Quadrature rule;
        private final List<Coordinate> lines = new ArrayList<>();
        private final Parallel parallel;

        /** The greatest |u| at the ends and midpoints of the panels. */
        private final DoubleAccumulator greatest = new DoubleAccumulator(Math::max, 0);

        Search(Problem problem, ScalarFunction u, Mesh mesh, Direction direction, Quadrature rule, Parallel parallel) {
            this.problem = problem;
            this.u = u;
            this.direction = direction;
            this.rule = rule;
            this.mesh = mesh;
            Axis across = mesh.axis(direction.other());
            int count = mesh.dimension() == 1 ? 1 : LINES;
            for (int line = 0; line < count; line++) {
                double place = (line + 0.5) / count * across.cells();
                lines.add(across.point((int) place, 0.9 * (2 * (place % 1) - 1)));
            }
            this.parallel = parallel;
        }

        List<Panel> panels(Consumer<String> warn) {
            List<Panel> done = new ArrayList<>();
            List<Panel> open = Panel.cellsOf(mesh.axis(direction));
            int cuts = open.size() + SPARE_CUTS;
            double[] defects = defects(open);
            double size = greatest.get();
            if (Grid.largest(defects) <= TOLERANCE * size) {
                return open;
            }
            for (; !open.isEmpty(); defects = defects(open)) {
                List<Suspect> suspects = new ArrayList<>();
                for (int k = 0; k < defects.length; k++) {
                    if (defects[k] > TOLERANCE * size) {
                        suspects.add(new Suspect(open.get(k), defects[k]));
                    } else {
                        done.add(open.get(k));
                    }
                }
                suspects.sort(Comparator.comparingDouble(suspect -> -suspect.defect));
                open = new ArrayList<>();
                // Mild defects wait for the grave ones, which may need many more cuts.
                boolean scarce = cuts < SPARE_CUTS / 2;
                for (Suspect suspect : suspects) {
                    if (suspect.defect > (scarce ? NOTICEABLE : TOLERANCE) * size && cuts > 0) {
                        cuts--;
                        open.addAll(suspect.panel.halves());
                    } else {
                        done.add(suspect.panel);
                        if (suspect.defect > NOTICEABLE * size) {
                            warn.accept("the quadrature could not follow problem.exact in " + direction
                                    + ", so errors measured against it may be too small");
                        }
                    }
                }
            }
            done.sort(Comparator.comparingInt(Panel::cell)
                    .thenComparingInt(Panel::vertex)
                    .thenComparingDouble(Panel::from));
            return done;
        }

        private double[] defects(List<Panel> panels) {
            return Pieces.join(mesh, panels.size(), parallel, (first, end) -> test(Panel.copyOf(panels, first, end)));
        }

        private double[] test(List<Panel> panels) {
            double[] defects = new double[panels.size()];
            double[] values =
                    Grid.along(direction, Panel.points(panels, -1, 0, 1), lines).values(u);
            greatest.accumulate(Grid.largest(values));
            double[] slopes = Grid.along(direction, Panel.points(panels, rule.points()), lines)
                    .values(u.derivative(direction).orElseThrow());
            for (int line = 0; line < lines.size(); line++) {
                for (int k = 0; k < panels.size(); k++) {
                    if (problem.holes().isEmpty() || isInDomain(panels.get(k), line)) {
                        defects[k] = Math.max(defects[k], defect(panels.get(k).width(), k, line, values, slopes));
                    }
                }
            }
            return defects;
        }

        private boolean isInDomain(Panel panel, int line) {
            return Region.isInterior(
                    problem, Grid.along(direction, List.of(panel.point(0)), List.of(lines.get(line))), 0);
        }

        private double defect(double width, int panel, int line, double[] values, double[] slopes) {
            int step = direction == Direction.X ? 1 : lines.size();
            double integral = 0;
            for (int point = 0, k = index(slopes, panel * rule.size(), line); point < rule.size(); point++, k += step) {
                integral += rule.weight(point) * slopes[k];
            }
            int low = index(values, 3 * panel, line);
            return Math.abs(integral * width / 2 - (values[low + 2 * step] - values[low]));
        }

        private int index(double[] values, int point, int line) {
            return direction == Direction.X
                    ? line * (values.length / lines.size()) + point
                    : point * lines.size() + line;
        }
    }
}

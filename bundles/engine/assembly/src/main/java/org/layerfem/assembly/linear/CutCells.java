package org.layerfem.assembly.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.model.Basis;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Samples;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.operator.Parallel;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.Grid;

/**
 * Data that break along a curve, at the Gauss points of a mesh. Sampling would miss the integral over a cut cell by a share
 * of it. So there the data are replaced by the polynomial with the same moments, integrated piece by piece along lines.
 */
public final class CutCells implements Samples {
    private static final int PROBES = 8;

    /** A cell that is thinner than this, relative to its place, has too few doubles to look for a break in. */
    private static final double THINNEST = 1e-12;

    private final ScalarFunction function;
    private final Mesh mesh;
    private final Quadrature rule;
    private final Quadrature finer;
    private final Samples plain;
    private final Map<Integer, double[]> projected = new ConcurrentHashMap<>();

    /** The curves are those of all the data, and only say where to look. */
    public CutCells(ScalarFunction function, Mesh mesh, Quadrature rule, List<Feature> curves, Parallel parallel) {
        this.function = function;
        this.mesh = mesh;
        this.rule = rule;
        finer = Quadrature.gauss(rule.size() + 2);
        plain = function.sample(mesh.x().points(rule.points()), mesh.y().points(rule.points()));
        int width = mesh.x().cells();
        BitSet near = new BitSet();
        for (Feature curve : curves) {
            for (int y = mesh.y().cellAt(curve.low(Direction.Y)); y <= mesh.y().cellAt(curve.high(Direction.Y)); y++) {
                near.set(
                        y * width + mesh.x().cellAt(curve.low(Direction.X)),
                        y * width + mesh.x().cellAt(curve.high(Direction.X)) + 1);
            }
        }
        int[] cells = near.stream().toArray();
        parallel.forEach(
                cells.length,
                k -> new Cut(cells[k] % width, cells[k] / width)
                        .project()
                        .ifPresent(values -> projected.put(cells[k], values)));
    }

    /** The block must consist of whole cells. */
    @Override
    public void fill(int x0, int x1, int y0, int y1, double[] out) {
        plain.fill(x0, x1, y0, y1, out);
        int q = rule.size();
        for (int j = y0; j < y1 && !projected.isEmpty(); j += q) {
            for (int i = x0; i < x1; i += q) {
                double[] values = projected.get(j / q * mesh.x().cells() + i / q);
                for (int row = 0; values != null && row < q; row++) {
                    System.arraycopy(values, row * q, out, (j - y0 + row) * (x1 - x0) + i - x0, q);
                }
            }
        }
    }

    /** One cell that may be cut. Places in it are reference coordinates. */
    private final class Cut {
        private final int cellX;
        private final int cellY;

        Cut(int cellX, int cellY) {
            this.cellX = cellX;
            this.cellY = cellY;
        }

        Optional<double[]> project() {
            if (Stream.of(Direction.values())
                            .anyMatch(direction -> width(direction)
                                    < THINNEST * Math.abs(point(direction, 0).value()))
                    || Stream.of(Direction.values()).allMatch(direction -> crossings(direction, 2) == 0)) {
                return Optional.empty();
            }
            // Lines that graze the curve would make the outer integrand singular.
            boolean alongX = crossings(Direction.X, PROBES) * width(Direction.Y)
                    >= crossings(Direction.Y, PROBES) * width(Direction.X);
            return Optional.of(values(alongX ? Direction.X : Direction.Y));
        }

        private long crossings(Direction direction, int parts) {
            return IntStream.rangeClosed(0, parts)
                    .filter(k -> !breaks(direction, 2.0 * k / parts - 1).isEmpty())
                    .count();
        }

        private double[] values(Direction inner) {
            int q = rule.size();
            NavigableSet<Double> outerBreaks = breaks(inner.other(), -1);
            outerBreaks.addAll(breaks(inner.other(), 1));
            double[] values = new double[q * q];
            for (Node line : nodes(outerBreaks)) {
                List<Node> nodes = nodes(breaks(inner, line.place));
                double[] samples = Grid.along(
                                inner,
                                nodes.stream()
                                        .map(node -> point(inner, node.place))
                                        .toList(),
                                List.of(point(inner.other(), line.place)))
                        .values(function);
                double[] along = projection(nodes, samples);
                double[] across = projection(List.of(line), new double[] {1});
                for (int k = 0; k < values.length; k++) {
                    values[k] += inner == Direction.X ? along[k % q] * across[k / q] : along[k / q] * across[k % q];
                }
            }
            return values;
        }

        /** At the Gauss points, Σₖ (k + ½) Lₖ ∫ Lₖ g. */
        private double[] projection(List<Node> nodes, double[] samples) {
            int q = rule.size();
            double[] moments = new double[q];
            for (int node = 0; node < samples.length; node++) {
                double[] legendre = Basis.legendre(q - 1, 0, nodes.get(node).place);
                for (int k = 0; k < q; k++) {
                    moments[k] += (k + 0.5) * nodes.get(node).weight * samples[node] * legendre[k];
                }
            }
            double[] values = new double[q];
            for (int point = 0; point < q; point++) {
                double[] legendre = Basis.legendre(q - 1, 0, rule.point(point));
                for (int k = 0; k < q; k++) {
                    values[point] += moments[k] * legendre[k];
                }
            }
            return values;
        }

        private List<Node> nodes(NavigableSet<Double> breaks) {
            List<Node> nodes = new ArrayList<>();
            double start = -1;
            breaks.add(1.0);
            for (double end : breaks) {
                for (int k = 0; k < finer.size(); k++) {
                    nodes.add(new Node(
                            start + (end - start) * (finer.point(k) + 1) / 2, (end - start) * finer.weight(k) / 2));
                }
                start = end;
            }
            return nodes;
        }

        /** The breaks inside the cell on a line in the given direction. An edge is looked at from just inside. */
        private NavigableSet<Double> breaks(Direction direction, double across) {
            double place = point(direction.other(), across * (1 - 1e-12)).value();
            double low = point(direction, -1).value();
            double high = point(direction, 1).value();
            Optional<List<Feature>> features = direction == Direction.X
                    ? function.features(low, high, place, place)
                    : function.features(place, place, low, high);
            NavigableSet<Double> breaks = new TreeSet<>();
            for (Feature feature : features.orElse(List.of())) {
                double t = mesh.axis(direction).reference(cell(direction), feature.low(direction));
                if (feature.kind() == Feature.Kind.BREAK && Math.abs(t) < 1 - 1e-12) {
                    breaks.add(t);
                }
            }
            return breaks;
        }

        private int cell(Direction direction) {
            return direction == Direction.X ? cellX : cellY;
        }

        private double width(Direction direction) {
            return mesh.axis(direction).width(cell(direction));
        }

        private Coordinate point(Direction direction, double t) {
            return mesh.axis(direction).point(cell(direction), t);
        }
    }

    private record Node(double place, double weight) {}
}

package org.layerfem.monotone.lattice;

import java.util.List;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.sampling.Grid;

/** The product of two rules: a grid of points, each with a weight and the node that it counts for. */
public final class Lumping {
    public final Grid grid;
    public final int[] nodes;

    /** 0 in a hole, where the data need have no value. */
    public final double[] weights;

    /** The first rule runs along the given direction. */
    public Lumping(
            Problem problem, Lattice lattice, Direction direction, List<Rule.Point> along, List<Rule.Point> across) {
        List<Rule.Point> xs = direction == Direction.X ? along : across;
        List<Rule.Point> ys = direction == Direction.X ? across : along;
        grid = new Grid(
                xs.stream().map(Rule.Point::place).toList(),
                ys.stream().map(Rule.Point::place).toList());
        nodes = new int[xs.size() * ys.size()];
        weights = new double[nodes.length];
        int k = 0;
        for (Rule.Point y : ys) {
            for (Rule.Point x : xs) {
                boolean isActive = problem.holes().isEmpty()
                        || problem.contains(
                                lattice.x().place(x.cell(), 0.5), lattice.y().place(y.cell(), 0.5));
                nodes[k] = lattice.node(Direction.X, x.line(), y.line());
                weights[k++] = isActive ? x.weight() * y.weight() : 0;
            }
        }
    }

    /** The number of points. */
    public int size() {
        return nodes.length;
    }

    /** For each point, the value of its node, or of the one so many further on. */
    public double[] gather(double[] values, int further) {
        double[] atPoints = new double[nodes.length];
        for (int k = 0; k < atPoints.length; k++) {
            atPoints[k] = values[nodes[k] + further];
        }
        return atPoints;
    }

    /** Adds a multiple of the weighted densities to the sums of their nodes. */
    public void addTo(double[] sums, double factor, double[] densities) {
        for (int k = 0; k < nodes.length; k++) {
            if (weights[k] != 0) {
                sums[nodes[k]] += factor * weights[k] * densities[k];
            }
        }
    }

    /** The measure of each of so many nodes. */
    public double[] measures(int count) {
        double[] sums = new double[count];
        for (int k = 0; k < nodes.length; k++) {
            sums[nodes[k]] += weights[k];
        }
        return sums;
    }
}

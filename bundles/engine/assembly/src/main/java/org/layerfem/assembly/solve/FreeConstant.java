package org.layerfem.assembly.solve;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.assembly.system.DerivedSystem;
import org.layerfem.assembly.system.Tiles;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.Grid;

/**
 * A system that leaves a constant free, made regular by a tiny reaction at the vertices. No vertex is pinned, as in a flow the
 * solution may be exponentially small at any one. The answer to a uniform source is then nearly the free mode, and a multiple
 * of it is taken off to set the mean. That multiple is by how much the data fail to balance.
 */
public final class FreeConstant extends DerivedSystem {
    /** The reaction, relative to that which diffusion across the domain stands for. */
    private static final double SHIFT = 1e-8;

    /** Less than this, relative to the diagonal, would be lost in rounding. */
    private static final double LEAST_SHIFT = 1e-15;

    private final Assembly assembly;
    private final double shift;
    private final double[] alongX;
    private final double[] uniform;
    private double @Nullable [] mode;
    private double excess;

    public FreeConstant(Assembly assembly) {
        super(assembly);
        this.assembly = assembly;
        shift = shift(assembly.problem);
        alongX = assembly.region.weights(Direction.X, Quadrature.gauss(2));
        uniform = new double[space().size()];
        int p = space().degree();
        for (int strip = 0; strip < Tiles.strips(space()); strip++) {
            Tiles.forEachCell(assembly, strip, (x, y) -> {
                for (int corner = 0; corner < 4; corner++) {
                    uniform[
                                    (y + corner / 2) * space().degree(Direction.Y) * space().size(Direction.X)
                                            + (x + corner % 2) * p] +=
                            share(x, y, corner);
                }
            });
        }
    }

    static double shift(Problem problem) {
        double length = Grid.lengths(problem).getMax();
        return SHIFT * problem.eps() / (length * length);
    }

    /** The part of a cell's volume that one of its corners stands for. */
    private double share(int x, int y, int corner) {
        return alongX[2 * x + corner % 2] * space().mesh().y().width(y) / 2;
    }

    @Override
    public CellReader reader() {
        CellReader original = system.reader();
        int p = space().degree();
        return (x, y, matrix, load) -> {
            original.read(x, y, matrix, load);
            for (int corner = 0; corner < 4 && isActive(x, y); corner++) {
                int diagonal =
                        (corner / 2 * space().degree(Direction.Y) * (p + 1) + corner % 2 * p) * (load.length + 1);
                matrix[diagonal] += Math.max(shift * share(x, y, corner), LEAST_SHIFT * Math.abs(matrix[diagonal]));
            }
        };
    }

    /** Changes an answer of this system so that it has the given mean. The inverse solves this system for a load. */
    public void setMean(double[] answer, double mean, UnaryOperator<double[]> inverse) {
        double[] free = mode != null ? mode : inverse.apply(uniform);
        mode = free;
        double multiple = (mean(answer) - mean) / mean(free);
        Arrays.setAll(answer, k -> answer[k] - multiple * free[k]);
        excess = multiple * DoubleStream.of(uniform).sum();
    }

    /** The uniform source, in total, that was last taken off. */
    double excess() {
        return excess;
    }

    private double mean(double[] grid) {
        return assembly.region.mean(space(), (i, j) -> grid[j * space().size(Direction.X) + i]);
    }
}

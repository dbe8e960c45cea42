package org.layerfem.assembly.linear;

import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.api.operator.Parallel;
import org.layerfem.assembly.system.Tiles;
import org.layerfem.sampling.Grid;

/** What a field leaves of each equation, those of the Dirichlet sides included, free of the rounding in a matrix. */
public final class FieldResidual {
    /** Errors of independent sign sum to at most this many times their root mean square. */
    private static final double CONFIDENCE = 6;

    /** l(v) − a(u, v) for each function v, laid out as the coefficients are. */
    public final double[] residual;

    /** What rounding may have added to the residual of each vertex. */
    public final double[] noise;

    private final Assembly assembly;
    private final Field field;
    private final int width;

    public FieldResidual(Assembly assembly, Field field, Parallel parallel) {
        this.assembly = assembly;
        this.field = field;
        width = field.space().size(Direction.X);
        residual = new double[field.space().size()];
        noise = new double[residual.length];
        Tiles.forEachStrip(field.space(), parallel, this::addStrip);
    }

    /** From a residual that is known. */
    public FieldResidual(Assembly assembly, Field field, double[] residual, double[] noise) {
        this.assembly = assembly;
        this.field = field;
        this.residual = residual;
        this.noise = noise;
        width = field.space().size(Direction.X);
    }

    /** The solution with its fluxes, given what rounding may have done to u. */
    public RefinedSolution finish(double forwardError) {
        double scale = Math.max(Double.MIN_NORMAL, Grid.largest(noise));
        double squares = 0;
        for (double one : noise) {
            squares += one / scale * (one / scale);
        }
        return new RefinedSolution(
                field,
                Fluxes.of(assembly, field, this),
                assembly.unknowns(),
                new RoundOff(forwardError, CONFIDENCE * scale * Math.sqrt(squares)));
    }

    private void addStrip(int strip) {
        int p = field.degree();
        int py = field.space().degree(Direction.Y);
        CellResidual cell = new CellResidual(assembly);
        double[] local = new double[assembly.functions()];
        double[] part = new double[local.length];
        Tiles.forEachCell(assembly, strip, (x, y) -> {
            for (int b = 0, k = 0; b <= py; b++) {
                for (int a = 0; a <= p; a++) {
                    local[k++] = field.coefficient(x * p + a, y * p + b);
                }
            }
            double rounding = Math.ulp(1.0) * cell.compute(x, y, local, part) / 4;
            int first = (y * width + x) * p;
            for (int b = 0, k = 0; b <= py; b++) {
                for (int a = 0; a <= p; a++) {
                    residual[first + b * width + a] += part[k++];
                }
            }
            noise[first] += rounding;
            noise[first + p] += rounding;
            noise[first + py * width] += rounding;
            noise[first + py * width + p] += rounding;
        });
    }

    /** The residual of the function of one vertex. */
    double atVertex(int i, int j) {
        return residual[(j * width + i) * field.degree()];
    }
}

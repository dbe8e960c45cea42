package org.layerfem.stabilisation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.layerfem.api.model.Basis;
import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.Cell;
import org.layerfem.api.operator.CellForm;
import org.layerfem.numerics.Block;
import org.layerfem.numerics.Quadrature;

/** The cell matrix (κ b·∇u, κ b·∇v), where κ removes the L² projection onto Qₚ₋₂. */
final class Fluctuations {
    private final int functions;
    private final int points;
    private final double[] dx;
    private final double[] dy;

    /** Point by point, the weighted orthonormal Legendre products that are not in Qₚ₋₂: they span the fluctuations. */
    private final double[] modes;

    private final int modeCount;

    Fluctuations(int degree, int dimension) {
        Quadrature rule = Quadrature.gauss(Cell.pointsPerDirection(degree));
        Quadrature ruleY = dimension == 1 ? Quadrature.gauss(1) : rule;
        int degreeY = dimension == 1 ? 0 : degree;
        int q = rule.size();
        functions = (degree + 1) * (degreeY + 1);
        points = q * ruleY.size();
        modeCount = points - (degree - 1) * (dimension == 1 ? 1 : degree - 1);
        dx = new double[points * functions];
        dy = new double[points * functions];
        modes = new double[modeCount * points];
        for (int point = 0; point < points; point++) {
            double x = rule.point(point % q);
            double y = ruleY.point(point / q);
            products(Basis.evaluate(degree, 1, x), Basis.evaluate(degreeY, 0, y), dx, point * functions);
            products(Basis.evaluate(degree, 0, x), Basis.evaluate(degreeY, 1, y), dy, point * functions);
            double[] legendre = new double[points];
            products(Basis.legendre(q - 1, 0, x), Basis.legendre(ruleY.size() - 1, 0, y), legendre, 0);
            double weight = rule.weight(point % q) * ruleY.weight(point / q);
            for (int k = 0, mode = 0; k < points; k++) {
                int inX = k % q;
                int inY = k / q;
                if (Math.max(inX, inY) > degree - 2) {
                    modes[mode++ * points + point] = weight * legendre[k] * Math.sqrt((inX + 0.5) * (inY + 0.5));
                }
            }
        }
    }

    private static void products(double[] x, double[] y, double[] out, int start) {
        for (int k = 0; k < x.length * y.length; k++) {
            out[start + k] = x[k % x.length] * y[k / x.length];
        }
    }

    void add(double delta, CellForm cell) {
        double hx = cell.width(Direction.X);
        double hy = cell.width(Direction.Y);
        double[] streamline = new double[points * functions];
        for (int point = 0; point < points; point++) {
            double bx = 2 / hx * cell.convection(Direction.X)[point];
            double by = 2 / hy * cell.convection(Direction.Y)[point];
            for (int k = point * functions; k < (point + 1) * functions; k++) {
                streamline[k] = bx * dx[k] + by * dy[k];
            }
        }
        double[] amplitudes = new double[modeCount * functions];
        new Block(amplitudes, 0, functions)
                .addProduct(
                        new Block(modes, 0, points), new Block(streamline, 0, functions), modeCount, functions, points);
        double[] transposed = new double[amplitudes.length];
        Arrays.setAll(transposed, k -> amplitudes[k % modeCount * functions + k / modeCount]);
        double[] gram = new double[functions * functions];
        new Block(gram, 0, functions)
                .addProduct(
                        new Block(transposed, 0, modeCount),
                        new Block(amplitudes, 0, functions),
                        functions,
                        functions,
                        modeCount);
        double weight = DoubleStream.of(cell.coordinateWeight()).sum() / points;
        for (int k = 0; k < gram.length; k++) {
            cell.addEntry(k / functions, k % functions, delta * weight * hx * hy / 4 * gram[k]);
        }
    }
}

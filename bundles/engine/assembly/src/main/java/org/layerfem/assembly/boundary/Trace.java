package org.layerfem.assembly.boundary;

import java.util.ArrayList;
import java.util.List;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Basis;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.Wall;

/**
 * The Dirichlet data of one wall as coefficients along it. They are interpolated at the Gauss–Lobatto points, or else keep
 * their moments up to degree p − 2 on each edge. Then integrals along the wall stay right whatever the value at a jump, so
 * its error is not felt far away.
 */
final class Trace {
    /** A vertex's limits are taken no further away than this share of a cell. */
    private static final double NEAR = 1e-13;

    final Wall wall;
    final double[] coefficients;

    private final ScalarFunction function;
    private final int p;
    private final boolean keepMoments;

    /** Sets the vertices. Where walls meet, they may be changed before {@link #finish}. */
    Trace(Wall wall, ScalarFunction function, int degree, boolean keepMoments) {
        this.function = function;
        this.wall = wall;
        this.keepMoments = keepMoments;
        p = degree;
        int cells = wall.end() - wall.first();
        List<Coordinate> ends = new ArrayList<>();
        for (int cell = wall.first(); cell < wall.end(); cell++) {
            ends.add(inside(cell, 1));
            ends.add(inside(cell + 1, -1));
        }
        double[] limits = data(ends);
        coefficients = new double[cells * p + 1];
        for (int vertex = 0; vertex <= cells; vertex++) {
            coefficients[vertex * p] =
                    (limits[Math.max(0, 2 * vertex - 1)] + limits[Math.min(limits.length - 1, 2 * vertex)]) / 2;
        }
        if (!keepMoments && p > 1) {
            fillEdges(Quadrature.lobatto(p + 1));
        }
    }

    void finish() {
        if (keepMoments && p > 1) {
            fillEdges(Quadrature.gauss(2 * p + 2));
        }
    }

    /** An end of the domain is exact, and can be approached as closely as one likes. A break is known to rounding only. */
    private Coordinate inside(int vertex, int sense) {
        Axis axis = wall.axis();
        Coordinate point = axis.vertex(vertex);
        double width = axis.width(sense > 0 ? vertex : vertex - 1);
        double rounding =
                vertex == 0 || vertex == axis.cells() || point.offset() != 0 ? 0 : 4 * Math.ulp(point.anchor());
        return keepMoments ? point.plus(sense * Math.min(NEAR * width, rounding + 1e-100 * width)) : point;
    }

    /**
     * With e = g minus its linear part, the coefficient of φₖ is ∫e′φₖ′ = −∫e φₖ″, as the φₖ′ are orthonormal. By Lobatto's rule
     * that is exact for the interpolant.
     */
    private void fillEdges(Quadrature rule) {
        double[] values = data(wall.points(rule));
        for (int point = 0; point < rule.size(); point++) {
            double[] curvatures = Basis.evaluate(p, 2, rule.point(point));
            for (int cell = 0; cell < wall.end() - wall.first(); cell++) {
                double start = coefficients[cell * p];
                double rise = coefficients[(cell + 1) * p] - start;
                double rest = values[cell * rule.size() + point] - start - rise * (1 + rule.point(point)) / 2;
                for (int k = 1; k < p; k++) {
                    coefficients[cell * p + k] -= rule.weight(point) * rest * curvatures[k];
                }
            }
        }
    }

    private double[] data(List<Coordinate> points) {
        return wall.segment().on(points).values(function);
    }
}

package org.layerfem.monotone.lattice;

import org.layerfem.api.model.Direction;

/** The hat functions of one lattice at the nodes of another. Each of those lies in a cell, with up to four corners. */
public final class Hats {
    private final int size;

    /** By corner and node. */
    private final int[][] corners;

    private final double[][] weights;

    /** For two lattices of one base. */
    public Hats(Lattice of, Lattice at) {
        size = of.size();
        int[] columns = new int[at.x().size()];
        int[] rows = new int[at.y().size()];
        double[] alongX = new double[columns.length];
        double[] alongY = new double[rows.length];
        of.x().locate(at.x(), columns, alongX);
        of.y().locate(at.y(), rows, alongY);
        corners = new int[rows.length == 1 ? 2 : 4][at.size()];
        weights = new double[corners.length][at.size()];
        for (int corner = 0; corner < corners.length; corner++) {
            int right = corner % 2;
            int up = corner / 2;
            for (int j = 0, k = 0; j < rows.length; j++) {
                for (int i = 0; i < columns.length; i++, k++) {
                    double weight = (right == 1 ? alongX[i] : 1 - alongX[i]) * (up == 1 ? alongY[j] : 1 - alongY[j]);
                    int isUsed = weight == 0 ? 0 : 1;
                    weights[corner][k] = weight;
                    corners[corner][k] = of.node(Direction.X, columns[i] + isUsed * right, rows[j] + isUsed * up);
                }
            }
        }
    }

    /** The corners of a cell. */
    public int corners() {
        return corners.length;
    }

    /** A corner of the cell of a node; the first, if its hat is 0 there. */
    public int corner(int corner, int node) {
        return corners[corner][node];
    }

    /** The hat of that corner at the node. */
    public double weight(int corner, int node) {
        return weights[corner][node];
    }

    /** Interpolates. A constant stays exactly so. */
    public double[] interpolate(double[] values) {
        double[] result = new double[corners[0].length];
        for (int k = 0; k < result.length; k++) {
            double first = values[corners[0][k]];
            result[k] = first;
            for (int corner = 1; corner < corners.length; corner++) {
                result[k] += weights[corner][k] * (values[corners[corner][k]] - first);
            }
        }
        return result;
    }

    /** Shares amounts out among the corners. Their sum is kept. */
    public double[] restrict(double[] amounts) {
        double[] result = new double[size];
        for (int corner = 0; corner < corners.length; corner++) {
            for (int k = 0; k < amounts.length; k++) {
                result[corners[corner][k]] += weights[corner][k] * amounts[k];
            }
        }
        return result;
    }
}

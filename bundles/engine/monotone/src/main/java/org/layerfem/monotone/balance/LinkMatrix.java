package org.layerfem.monotone.balance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.layerfem.sampling.Grid;

/**
 * The Jacobian of the balances, and its solution by BiCGStab with a modified incomplete factorisation, which on an
 * interval is exact. The pivots come from the column sums, with no subtraction (Grassmann, Taksar and Heyman, Oper. Res.
 * 33, 1985). So a tiny capacity beside a huge conductance keeps its digits.
 */
final class LinkMatrix {
    private static final int MOST_ITERATIONS = 2000;

    /** One product and one preconditioning, for each link. */
    private static final double WORK = 9e-9;

    /** Ahead of a front the corrections die out, and subnormal numbers are very slow. */
    private static final double UNDERFLOW = 1e-290;

    private final Volumes volumes;
    private final int size;

    /** The links between unknowns, sorted by the lower of their two nodes: that one, the other, and where they come from. */
    private final int[] starts;

    private final int[] others;
    private final int[] origins;
    private final boolean isExact;

    /** The entries above and below the diagonal. */
    private final double[] upper;

    private final double[] lower;
    private final double[] columnSums;
    private final double[] inversePivots;
    private final boolean[] isUnknown;

    LinkMatrix(Volumes volumes) {
        this.volumes = volumes;
        size = volumes.lattice.size();
        isUnknown = volumes.isUnknown;
        starts = new int[size + 1];
        int[] all = IntStream.range(0, volumes.links.size() * size)
                .filter(this::joinsUnknowns)
                .toArray();
        for (int link : all) {
            starts[Math.min(low(link), high(link)) + 1]++;
        }
        for (int node = 0; node < size; node++) {
            starts[node + 1] += starts[node];
        }
        others = new int[all.length];
        origins = new int[all.length];
        int[] next = starts.clone();
        for (int link : all) {
            int place = next[Math.min(low(link), high(link))]++;
            others[place] = Math.max(low(link), high(link));
            origins[place] = link;
        }
        isExact = IntStream.range(0, size).allMatch(node -> starts[node + 1] - starts[node] <= 1);
        upper = new double[all.length];
        lower = new double[all.length];
        columnSums = new double[size];
        inversePivots = new double[size];
    }

    /** A link is named by its direction and its low node. */
    private int low(int link) {
        return volumes.masters[link % size];
    }

    private int high(int link) {
        return volumes.masters[link % size + volumes.links.get(link / size).stride];
    }

    private boolean joinsUnknowns(int link) {
        int width = volumes.lattice.x().size();
        boolean exists = link < size ? link % width < width - 1 : link - size + width < size;
        return exists && isUnknown[low(link)] && isUnknown[high(link)];
    }

    /**
     * Takes the links as last evaluated, and the derivatives of the nodes' own terms.
     *
     * @return false if a pivot is not positive, which means that a disturbance would grow
     */
    boolean factorise(double[] slopes) {
        sumColumns(slopes);
        for (int node = 0; node < size; node++) {
            for (int k = starts[node]; k < starts[node + 1]; k++) {
                Links links = volumes.links.get(origins[k] < size ? 0 : 1);
                int at = origins[k] < size ? origins[k] : origins[k] - size;
                boolean rises = volumes.masters[at] == node;
                upper[k] = rises ? links.lowByHigh[at] : links.highByLow[at];
                lower[k] = rises ? links.highByLow[at] : links.lowByHigh[at];
            }
        }
        boolean isStable = true;
        double[] sums = columnSums.clone();
        for (int node = 0; node < size; node++) {
            double below = 0;
            for (int k = starts[node]; k < starts[node + 1]; k++) {
                below -= lower[k];
            }
            // What an incomplete factorisation drops proves nothing, and must not spoil it.
            sums[node] = isExact || sums[node] + below / 2 > 0 ? sums[node] : Math.abs(sums[node]);
            double pivot = sums[node] + below;
            isStable &= !isUnknown[node] || pivot > 0;
            inversePivots[node] = isUnknown[node] && pivot != 0 ? 1 / pivot : 0;
            for (int k = starts[node]; k < starts[node + 1]; k++) {
                sums[others[k]] -= upper[k] * (sums[node] * inversePivots[node]);
            }
        }
        return isStable;
    }

    private void sumColumns(double[] slopes) {
        int[] masters = volumes.masters;
        Arrays.fill(columnSums, 0);
        for (int node = 0; node < size; node++) {
            columnSums[masters[node]] += slopes[node];
        }
        for (Links links : volumes.links) {
            boolean conserves = links.conserves();
            for (int node = 0; node + links.stride < size; node++) {
                int low = masters[node];
                int high = masters[node + links.stride];
                columnSums[low] += !isUnknown[high]
                        ? links.lowByLow[node]
                        : conserves ? 0 : links.lowByLow[node] + links.highByLow[node];
                columnSums[high] += !isUnknown[low]
                        ? links.highByHigh[node]
                        : conserves ? 0 : links.highByHigh[node] + links.lowByHigh[node];
            }
        }
    }

    /** The factorisation's answer to a load, which is 0 but for the unknowns. */
    double[] precondition(double[] load) {
        volumes.equation.work.spend(WORK * others.length);

        double[] x = load.clone();
        for (int node = 0; node < size; node++) {
            double share = Math.abs(x[node]) < UNDERFLOW ? 0 : x[node] * inversePivots[node];
            for (int k = starts[node]; k < starts[node + 1]; k++) {
                x[others[k]] -= lower[k] * share;
            }
        }
        for (int node = size - 1; node >= 0; node--) {
            double sum = x[node];
            for (int k = starts[node]; k < starts[node + 1]; k++) {
                sum -= upper[k] * x[others[k]];
            }
            x[node] = isUnknown[node] && !(Math.abs(sum) < UNDERFLOW) ? sum * inversePivots[node] : 0;
        }
        return x;
    }

    private double[] times(double[] x) {
        double[] product = new double[size];
        for (int node = 0; node < size; node++) {
            double sum = columnSums[node] * x[node];
            for (int k = starts[node]; k < starts[node + 1]; k++) {
                double flow = upper[k] * x[others[k]] - lower[k] * x[node];
                sum += flow;
                product[others[k]] -= flow;
            }
            product[node] += sum;
        }
        return product;
    }

    /** Solves until the preconditioned residual is below a tolerance, or a share of the first. */
    double[] solve(double[] load, double tolerance, double share) {
        double[] r = precondition(load);
        double first = Grid.largest(r);
        if (isExact || !(first > tolerance)) {
            return r;
        }
        double enough = Math.max(tolerance / first, share);
        Arrays.setAll(r, k -> r[k] / first);
        double[] shadow = r.clone();
        double[] p = r.clone();
        double[] x = new double[size];
        double rho = dot(r, r);
        for (int iteration = 0; iteration < MOST_ITERATIONS && Grid.largest(r) > enough; iteration++) {
            double[] v = precondition(times(p));
            double alpha = rho / dot(shadow, v);
            if (!Double.isFinite(alpha)) {
                break;
            }
            add(alpha, p, x);
            add(-alpha, v, r);
            double[] t = precondition(times(r));
            double omega = dot(t, r) / dot(t, t);
            if (!(Math.abs(omega) > 0)) {
                break;
            }
            add(omega, r, x);
            add(-omega, t, r);
            double next = dot(shadow, r);
            double beta = next / rho * alpha / omega;
            for (int k = 0; k < size; k++) {
                p[k] = r[k] + beta * (p[k] - omega * v[k]);
            }
            rho = next;
        }
        Arrays.setAll(x, k -> first * (x[k] + r[k]));
        return x;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    private static void add(double factor, double[] from, double[] to) {
        for (int k = 0; k < to.length; k++) {
            to[k] += factor * from[k];
        }
    }
}

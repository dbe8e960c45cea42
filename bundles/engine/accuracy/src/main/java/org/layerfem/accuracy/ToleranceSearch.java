package org.layerfem.accuracy;

import java.util.Locale;
import java.util.Optional;
import org.layerfem.accuracy.goal.EnergyTolerance;
import org.layerfem.accuracy.goal.Reached;
import org.layerfem.api.Monitor;
import org.layerfem.notation.Numbers;

/** Raises n until the estimate meets a tolerance, or until it is plain that it will not. */
public final class ToleranceSearch<S extends MeshFamily.Estimated> {
    private static final int FIRST_N = 16;

    /** From this n on, the observed order says how far refinement can get. */
    private static final int ASYMPTOTIC_N = 128;

    private final MeshFamily<S> family;
    private final double tolerance;
    private final int degree;
    private final Monitor monitor;
    private final int multiple;
    private boolean doubted;

    /** Prepares a search. The monitor is told of each mesh. */
    public ToleranceSearch(MeshFamily<S> family, double tolerance, Monitor monitor) {
        this.family = family;
        this.tolerance = tolerance;
        this.monitor = monitor;
        degree = family.degree();
        multiple = family.cellMultiple();
    }

    /** Searches. */
    public Reached<S> run() {
        int limit = largestN();
        monitor.progress(0, 0, 0);
        S current = attempt(roundUp(Math.max(FIRST_N, family.leastN())));
        S best = current;
        double order = degree;
        double lastOrder = degree;
        for (int step = 1; !isMet(current); step++) {
            monitor.progress(step, 0, 0);
            double floor = EnergyTolerance.ROUND_OFF * current.size();
            double excess = 1.1 * EnergyTolerance.SAFETY * current.estimate() / tolerance;
            double needed = order > 0 ? current.n() * Math.pow(excess, 1 / order) : Double.POSITIVE_INFINITY;
            boolean hopeless = current.n() >= ASYMPTOTIC_N && needed > 1.5 * limit;
            if (hopeless || current.n() >= limit || current.estimate() <= floor) {
                return new Reached<>(
                        best,
                        Optional.of("the tolerance " + Numbers.brief(tolerance) + " was not met: the estimate reached "
                                + Numbers.brief(best.estimate()) + " at n = " + best.n() + ", and "
                                + obstacle(current, floor, order, needed)));
            }
            double growth = Math.min(current.n() < ASYMPTOTIC_N ? 2 : 4, Math.max(1.2, Math.pow(excess, 1.0 / degree)));
            S next = attempt(Math.min(limit, roundUp(current.n() * growth)));
            double observed =
                    Math.log(current.estimate() / next.estimate()) / Math.log((double) next.n() / current.n());
            // One slow step proves nothing: a feature of the data may just have come into view.
            order = Math.min(degree, Math.max(observed, lastOrder));
            lastOrder = observed;
            current = next;
            best = doubted || next.estimate() < best.estimate() ? next : best;
        }
        return new Reached<>(current, Optional.empty());
    }

    private boolean isMet(S attempt) {
        return EnergyTolerance.SAFETY * attempt.estimate() <= tolerance;
    }

    /** A cheap estimate cannot see a smooth error or a missed source. From the first that passes on, each is confirmed. */
    private S attempt(int n) {
        S attempt = family.solve(n);
        doubted |= isMet(attempt);
        return doubted ? family.confirmed(attempt) : attempt;
    }

    private String obstacle(S last, double floor, double order, double needed) {
        boolean slow = order < 0.6 * degree;
        if (slow ? last.estimate() < 1e3 * floor : tolerance < floor || last.estimate() <= floor) {
            return "round-off stops it: double precision gives about "
                    + Numbers.brief(Math.max(floor, slow ? last.estimate() : 0)) + " at best";
        }
        if (slow) {
            return String.format(
                    Locale.ROOT,
                    "a singularity or an interior layer stops it: the error falls at order %.2f in place of %d",
                    order,
                    degree);
        }
        return "memory stops it: n = " + (long) needed + " would need about " + Numbers.bytes(family.memory(needed))
                + ", and " + Numbers.bytes((double) Runtime.getRuntime().maxMemory())
                + " are available; a higher space.degree needs less";
    }

    /** The attempts that are still held take some of the memory, so the last step keeps a tenth of n in hand. */
    private int largestN() {
        int n = roundUp(Math.max(FIRST_N, family.leastN()));
        while (family.fits(roundUp(1.1 * roundUp(1.05 * n)))) {
            n = roundUp(1.05 * n);
        }
        return n;
    }

    private int roundUp(double n) {
        return (int) Math.ceil(n / multiple) * multiple;
    }
}

package org.layerfem.accuracy;

import java.util.function.BooleanSupplier;
import org.layerfem.api.operator.Parallel;
import org.layerfem.sampling.Work;

/** The work that a solve has done, and the most that it may do. For one thread. */
final class Effort implements Work {
    /** Thrown once the work is used up. */
    static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** While a solve has taken fewer seconds than this, it seeks relative digits below the floors too. */
    private static final double CHEAP = 1.5;

    /** Without any result, the work goes on up to this multiple of the limit. */
    private static final double GRACE = 2;

    private final BooleanSupplier hasResult;
    private final Parallel parallel;
    private double limit;
    private double spent;

    Effort(double limit, BooleanSupplier hasResult, Parallel parallel) {
        this.hasResult = hasResult;
        this.limit = limit;
        this.parallel = parallel;
    }

    @Override
    public void spend(double seconds) {
        parallel.checkCancelled();
        spent += seconds;
        if (spent > limit && (spent > GRACE * limit || hasResult.getAsBoolean())) {
            throw new Exhausted();
        }
    }

    double spent() {
        return spent;
    }

    double left() {
        return limit - spent;
    }

    boolean isCheap() {
        return spent < CHEAP;
    }

    /** Lets the solve be finished and explained. */
    void lift() {
        limit = Double.POSITIVE_INFINITY;
    }

    /** The clause for a solve that it has ended. */
    static String obstacle() {
        return "the limit on work stops it, which --minutes raises";
    }
}

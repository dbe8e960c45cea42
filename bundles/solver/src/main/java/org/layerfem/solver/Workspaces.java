package org.layerfem.solver;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.operator.LinearSystem;
import org.layerfem.api.operator.Parallel;

/**
 * The workspaces of one elimination, and the sharing of subtrees among them.
 *
 * <p>Subtrees of one size can differ much in cost, as their negligible blocks do. So a thread that has run out of tasks takes
 * the high half of a box whose low half is under way. That changes no rounding.
 */
final class Workspaces {
    /** A box with fewer coefficients is done before another thread has set itself up. */
    private static final int LEAST_SHARED = 8192;

    private final LinearSystem system;
    private final double threshold;
    private final Footprint.Plan plan;
    private final Parallel parallel;
    private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

    Workspaces(LinearSystem system, double threshold, Footprint.Plan plan, Parallel parallel) {
        this.system = system;
        this.threshold = threshold;
        this.plan = plan;
        this.parallel = parallel;
    }

    Remainder subtree(Box box, Factors factors) {
        Workspace workspace = take();
        workspace.reserveFor(box);
        return release(workspace, eliminate(box, workspace, 0, factors));
    }

    Remainder join(Box box, Remainder low, Remainder high, Factors factors) {
        Workspace workspace = take();
        return release(workspace, workspace.join(box, low, high, 0, factors));
    }

    Workspace take() {
        Workspace used = idle.poll();
        return used != null ? used : new Workspace(system, threshold, plan.forgottenCells(), parallel);
    }

    private Remainder release(Workspace workspace, Remainder onStack) {
        Remainder remainder = onStack.detached();
        if (!plan.inTurn()) {
            idle.add(workspace);
        }
        return remainder;
    }

    private Remainder eliminate(Box box, Workspace workspace, int base, Factors factors) {
        if (!isShared(box)) {
            return workspace.eliminate(box, base, factors);
        }
        AtomicReference<@Nullable Remainder> low = new AtomicReference<>();
        Remainder[] high = new Remainder[1];
        Factors apart = new Factors(factors.gridWidth, factors.servesManyLoads);
        parallel.forEach(2, half -> {
            Remainder ended = low.get();
            if (half == 0) {
                low.set(eliminate(box.lowHalf(), workspace, base, factors));
            } else {
                high[0] = ended != null
                        ? eliminate(box.highHalf(), workspace, ended.end(), factors)
                        : subtree(box.highHalf(), apart);
            }
        });
        factors.append(apart);
        return workspace.join(box, Objects.requireNonNull(low.get()), high[0], base, factors);
    }

    private boolean isShared(Box box) {
        int degree = system.space().degree();
        return plan.sharesBoxes()
                && box.extent() > Math.max(1, plan.forgottenCells())
                && (long) box.width() * box.height() * degree * degree >= LEAST_SHARED;
    }
}

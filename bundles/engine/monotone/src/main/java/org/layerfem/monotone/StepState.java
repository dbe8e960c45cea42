package org.layerfem.monotone;

import java.util.Arrays;
import org.layerfem.api.model.Problem;
import org.layerfem.monotone.balance.Newton;
import org.layerfem.monotone.balance.Transfer;
import org.layerfem.monotone.balance.Volumes;
import org.layerfem.monotone.lattice.Lattice;
import org.layerfem.sampling.Finite;

/**
 * The nodes after a step. Each holds the storage of its u, and what is owed to it.
 *
 * @param timeOfData the time at which the data were taken, which at a jump lies just before it
 * @param gain of storage over the step
 * @param change of u over it
 * @param step its length, or 0 if the next must not build on it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StepState(
        Newton newton, double timeOfData, double[] u, double[] owed, double[] gain, double[] change, double step) {
    /** The initial data. */
    static StepState initial(Volumes volumes) {
        Problem problem = volumes.equation.problem;
        double start = problem.time().orElseThrow().start();
        double[][] lumped =
                volumes.lumped(start, Finite.of(problem, problem.initial().orElseThrow(), "problem.initial"));
        double[] zeros = new double[volumes.lattice.size()];
        return new StepState(new Newton(volumes), start, lumped[0], lumped[1], zeros, zeros, 0);
    }

    Volumes volumes() {
        return newton.volumes;
    }

    Lattice lattice() {
        return newton.volumes.lattice;
    }

    /** At a jump of the data, the step before says nothing of the next. */
    StepState restarted() {
        return new StepState(newton, timeOfData, u, owed, gain, change, 0);
    }

    /** This state on other volumes. The sum of the storage stays the same. */
    StepState on(Volumes other) {
        if (other.lattice.isSameAs(lattice())) {
            return new StepState(new Newton(other), timeOfData, u, owed, gain, change, step);
        }
        Transfer transfer = new Transfer(volumes(), other);
        double[] moved = transfer.values(u);
        double[] debts = transfer.amounts(owed);
        double[] defects = transfer.defects(timeOfData, u, moved);
        Arrays.setAll(debts, k -> debts[k] + defects[k]);
        return new StepState(
                new Newton(other), timeOfData, moved, debts, transfer.amounts(gain), transfer.values(change), step);
    }

    /** The line through the last two states, a step further on. */
    double[] extrapolated(double length) {
        double ratio = step == 0 ? 0 : length / step;
        double[] next = new double[u.length];
        for (int k = 0; k < next.length; k++) {
            next[k] = u[k] + ratio * change[k];
        }
        return next;
    }
}

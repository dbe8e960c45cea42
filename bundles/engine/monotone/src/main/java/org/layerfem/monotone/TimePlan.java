package org.layerfem.monotone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.layerfem.api.ComputationException;
import org.layerfem.api.model.Interval;
import org.layerfem.monotone.balance.Equation;
import org.layerfem.monotone.balance.Volumes;
import org.layerfem.monotone.lattice.Lattice;
import org.layerfem.notation.Numbers;

/** The steps that {@link Planner} chose, each with its lattice. */
final class TimePlan implements Plan {
    /** A step that fails is halved at most so often. */
    private static final int MOST_HALVINGS = 20;

    /**
     * One step.
     *
     * @param smooth the times between which the data may be taken
     * @param restarts whether it follows a jump
     * @param hasCuts whether the data break off the lines
     */
    record Entry(
            double start,
            double end,
            Interval smooth,
            Lattice lattice,
            double scale,
            boolean restarts,
            boolean hasCuts,
            boolean isOutput) {
        double timeOfData(double time) {
            return Math.max(smooth.low(), Math.min(smooth.high(), time));
        }
    }

    private final Equation equation;
    private final DataShape shape;
    private final double tolerance;
    private final List<Entry> entries;

    TimePlan(Equation equation, DataShape shape, double tolerance, List<Entry> entries) {
        this.equation = equation;
        this.shape = shape;
        this.tolerance = tolerance;
        this.entries = entries;
    }

    @Override
    public int steps() {
        return entries.size();
    }

    @Override
    public List<NodalSolution> solve(int halvingsInSpace, int halvingsInTime, int nudge, Observer observer) {
        return new Pass(halvingsInSpace, halvingsInTime, nudge, observer).run();
    }

    private final class Pass {
        private final int inSpace;
        private final int inTime;
        private final Observer observer;
        private StepState state;
        private double leftOver;

        Pass(int inSpace, int inTime, int nudge, Observer observer) {
            this.inSpace = inSpace;
            this.inTime = inTime;
            this.observer = observer;
            state = StepState.initial(plain(entries.get(0)));
            double[] owed = state.owed();
            double[] nudged =
                    DoubleStream.of(state.u()).map(u -> u + nudge * Math.ulp(u)).toArray();
            double[] gains = new double[owed.length];
            double[] capacities = new double[owed.length];
            state.volumes()
                    .storage
                    .from(state.u(), state.timeOfData(), state.timeOfData())
                    .add(nudged, gains, capacities);
            Arrays.setAll(owed, k -> owed[k] + gains[k]);
        }

        private Volumes plain(Entry entry) {
            return new Volumes(equation, entry.lattice.halved(inSpace), DataShape.Needs.NONE::cuts);
        }

        List<NodalSolution> run() {
            List<NodalSolution> outputs = new ArrayList<>();
            Entry before = entries.get(0);
            for (Entry entry : entries) {
                state = entry.restarts ? state.restarted() : state;
                state = entry.lattice.isSameAs(before.lattice) && (entry.hasCuts || !before.hasCuts)
                        ? state
                        : state.on(plain(entry));
                before = entry;
                double length = (entry.end - entry.start) / (1 << inTime);
                for (int k = 1; k <= 1 << inTime; k++) {
                    Step step = advance(entry, k == 1 << inTime ? entry.end : entry.start + k * length, length, 0);
                    observer.step(step.time(), () -> step.solution(leftOver));
                    if (entry.isOutput && k == 1 << inTime) {
                        outputs.add(step.solution(leftOver));
                    }
                }
            }
            return outputs;
        }

        private Step advance(Entry entry, double end, double length, int halvings) {
            double time = entry.timeOfData(end);
            StepState from = entry.hasCuts
                    ? state.on(new Volumes(equation, state.lattice(), shape.at(time, false)::cuts))
                    : state;
            Optional<Step> step = Step.from(
                    from, length, end, time, new Step.Tolerance(tolerance, entry.scale, Math.min(inSpace, inTime)));
            if (step.isPresent()) {
                state = step.get().state();
                leftOver = Math.max(leftOver, state.newton().leftOver());
                return step.get();
            }

            if (halvings == MOST_HALVINGS) {
                throw new ComputationException("at t = " + Numbers.rounded(end, 4) + " no step can be taken: "
                        + from.newton().obstacle());
            }
            advance(entry, end - length / 2, length / 2, halvings + 1);
            return advance(entry, end, length / 2, halvings + 1);
        }
    }
}

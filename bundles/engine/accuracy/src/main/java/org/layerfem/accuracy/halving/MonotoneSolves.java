package org.layerfem.accuracy.halving;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layerfem.accuracy.bars.Estimate;
import org.layerfem.accuracy.bars.Estimates;
import org.layerfem.accuracy.bars.Floors;
import org.layerfem.accuracy.bars.RunSamples;
import org.layerfem.accuracy.goal.Target;
import org.layerfem.analysis.Findings;
import org.layerfem.api.Monitor;
import org.layerfem.api.model.Field;
import org.layerfem.measure.SingularBoxes;
import org.layerfem.monotone.Plan;
import org.layerfem.monotone.Planner;
import org.layerfem.sampling.Work;

/** The solves of the monotone method: one plan, with its cells and steps halved once more at each advance. */
public final class MonotoneSolves {
    /** The tolerance of the plan is this many times the accuracy, between two bounds. In two dimensions it is looser. */
    private static final double OF_ACCURACY = 30;

    private static final double FINEST_PLAN = 3e-4;
    private static final double COARSEST_PLAN = 1e-2;
    private static final double LOOSER = 4;

    /** A plan whose first bars would take more seconds than this is made anew with a looser tolerance, up to the last. */
    private static final double FIRST_BARS = 5;

    private static final double LOOSEST_PLAN = 0.15;

    /** The doubles by which the initial data are moved. */
    private static final int NUDGE = 4;

    /** The solves that a bar needs, and those that it uses. */
    private static final int LEAST_LEVELS = 3;

    private static final int MOST_LEVELS = 4;
    private static final double BYTES_PER_NODE = 1000;

    private final Findings findings;
    private final Target target;
    private final SingularBoxes boxes;
    private final Work work;
    private final Monitor monitor;
    private final List<List<NodalReadings>> levels = new ArrayList<>();
    private List<Extrapolated.Probes> probes = List.of();
    private List<NodalReadings> inSpace = List.of();
    private @Nullable Plan plan;
    private @Nullable RunSamples samples;
    private int halvings = -1;
    private double spent;
    private double lastWork;
    private double planLimit = Double.POSITIVE_INFINITY;

    public MonotoneSolves(Findings findings, Target target, Work work, Monitor monitor) {
        this.findings = findings;
        this.target = target;
        this.work = work;
        this.monitor = monitor;
        boxes = new SingularBoxes(findings, target.accuracy(), target.points());
    }

    /** Thrown to give up a plan. */
    private static final class TooDear extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private void spend(double seconds) {
        spent += seconds;
        work.spend(seconds);
        if (spent > planLimit) {
            throw new TooDear();
        }
    }

    public Plan plan() {
        double tolerance = Math.max(FINEST_PLAN, Math.min(COARSEST_PLAN, OF_ACCURACY * target.accuracy()));
        tolerance = findings.stated().dimension() == 1 ? tolerance : Math.max(LOOSER * tolerance, COARSEST_PLAN);

        for (; plan == null; tolerance *= LOOSER) {
            planLimit =
                    tolerance < LOOSEST_PLAN ? spent + FIRST_BARS / (growth() * growth()) : Double.POSITIVE_INFINITY;
            try {
                plan = Planner.plan(findings, target.points(), tolerance, this::spend, monitor::time);
            } catch (TooDear expected) {

                // The next round takes a looser tolerance.
            } finally {
                planLimit = Double.POSITIVE_INFINITY;
            }
        }
        return plan;
    }

    /** The solution of a steady problem on the planned lattice. */
    public Field coarseSolution() {
        return plan().solve(0, 0, 0, (time, solution) -> {}).get(0).field();
    }

    /** The factor by which a halving raises the work. */
    public double growth() {
        return 1 << (findings.stated().dimension() + (findings.stated().time().isPresent() ? 1 : 0));
    }

    /** The work of the next advance, once there has been one. */
    public double nextWork() {
        return growth() * lastWork;
    }

    public boolean fits(double bytes) {
        return levels.get(levels.size() - 1).stream()
                                .mapToDouble(
                                        level -> level.survey.field().space().size())
                                .max()
                                .orElseThrow()
                        * growth()
                        * BYTES_PER_NODE
                < bytes;
    }

    public double spent() {
        return spent;
    }

    /** Solves once more. From the third solve on there are bars. */
    public Optional<Estimates> advance() {
        plan();
        double before = spent;
        halvings++;
        RunSamples run = new RunSamples(findings, boxes);
        levels.add(solve(halvings, halvings, halvings % 2 == 0 ? NUDGE : -NUDGE, (time, solution) -> {
            monitor.time(time);
            if (halvings == 1) {
                run.add(time, () -> solution.get().field());
            }
        }));
        lastWork = spent - before;

        samples = halvings == 1 && plan().steps() > 0 ? run : samples;
        if (halvings == 1) {
            probes = probes();
        }
        levels.subList(0, Math.max(0, levels.size() - MOST_LEVELS)).clear();
        if (levels.size() < LEAST_LEVELS) {
            return Optional.empty();
        }
        List<Estimate> estimates = IntStream.range(0, probes.size())
                .<Estimate>mapToObj(k -> new Extrapolated(
                        levels.stream().map(level -> level.get(k)).toList(),
                        probes.get(k),
                        Math.scalb((double) plan().steps(), halvings)))
                .toList();
        return Optional.of(new Estimates(estimates, samples != null ? samples : Floors.NONE, true));
    }

    private List<NodalReadings> solve(int inCells, int inSteps, int nudge, Plan.Observer observer) {

        return plan().solve(inCells, inSteps, nudge, observer).stream()
                .map(nodes -> new NodalReadings(findings, boxes, nodes))
                .toList();
    }

    private List<Extrapolated.Probes> probes() {
        List<NodalReadings> coarsest = levels.get(0);
        List<NodalReadings> inBoth = levels.get(1);
        boolean isSteady = plan().steps() == 0;
        List<NodalReadings> nudged = isSteady ? coarsest : solve(0, 0, -NUDGE, (time, solution) -> {});
        inSpace = isSteady ? inBoth : List.of();
        return IntStream.range(0, coarsest.size())
                .mapToObj(k -> new Extrapolated.Probes(
                        coarsest.get(k),
                        nudged.get(k),
                        inBoth.get(k),
                        () -> inSpace().get(k)))
                .toList();
    }

    /** Only a miss needs this solve. */
    private List<NodalReadings> inSpace() {
        inSpace = inSpace.isEmpty() ? solve(1, 0, NUDGE, (time, solution) -> {}) : inSpace;
        return inSpace;
    }
}

package org.layerfem.accuracy;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.layerfem.analysis.Findings;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Monitor;
import org.layerfem.api.Study;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Parallel;
import org.layerfem.evolution.State;
import org.layerfem.measure.SingularBoxes;
import org.layerfem.notation.Numbers;

/**
 * Adapts mesh and degree until a target is met. The mesh is refined, at a low degree first, until the highest modes are
 * small in every cell. Only the error bars say when to stop: where they miss, the modes must get smaller still.
 */
public final class Adaptation {
    private static final int LEAST_DEGREE = 4;

    /** For the degrees 4, 6 and 8: the high modes below which a higher degree gains more than further cuts. */
    private static final double[] RAISE_BELOW = {2e-3, 2e-5, 1e-7};

    /** Tails that are within this factor of those wanted are finished by cuts, which is cheaper than a higher degree. */
    private static final double NEARLY = 30;

    /** So are those that happen to come this near. */
    private static final double JUST_SHORT = 8;

    /** With high modes of this share of the accuracy, the first check mostly passes. */
    private static final double MODES_PER_ERROR = 0.2;

    /** A mesh that grows beyond this is checked each time that it triples, to have a best result and a forecast. */
    private static final long FIRST_CHECK = 80_000;

    /** A check that misses by more than this says little of what is needed. */
    private static final double MOST_TIGHTENING = 1e3;

    private static final int MOST_STEPS = 400;

    /** Round-off may be this share of the wanted high modes before it is refined away. */
    private static final double ROUND_OFF_SHARE = 1e-2;

    /** Once it takes this share of what a number is allowed, it is refined away as far as it can be. */
    private static final double NOTICEABLE_ROUND_OFF = 0.3;

    /** With so much round-off, not one digit holds. */
    private static final double HOPELESS = 0.1;

    /** The steps in time are halved while they take more than this share of what a number is allowed, and halving still gains this factor. */
    private static final double STEPS_SHARE = 0.25;

    private static final double LEAST_GAIN = 1.2;

    /** After so many checks in which another space found no solution, none is believed. */
    private static final int MOST_UNCONFIRMED = 4;

    /** Below these high modes no finer mesh sees more. */
    private static final double FINEST_MODES = 1e-13;

    private final Findings findings;
    private final Method method;
    private final Target target;
    private final Monitor monitor;
    private final Parallel parallel;
    private final SingularBoxes boxes;

    private final ConvergenceForecast forecast;

    private final TrialSolver.Means means;
    private final TrialSolver trials;

    /** At each time. */
    private List<ErrorBudget> best = List.of();

    private Target.Miss bestMiss = new Target.Miss(Double.POSITIVE_INFINITY, 0, 0, "");
    private int bestDigits;
    private boolean careful;
    private double wantedModes;
    private int unconfirmed;

    /** Whether to halve every cell next, as an instability may grow from errors too small for the high modes to show. */
    private boolean halvesAll;

    private int stepStalls;
    private double lastBySteps = Double.POSITIVE_INFINITY;

    private long nextCheck = FIRST_CHECK;

    /** Prepares to adapt. The monitor is told the digits that have been reached. */
    public Adaptation(
            Findings findings,
            Method method,
            Target target,
            ResourceLimits resources,
            Monitor monitor,
            Parallel parallel) {
        this.findings = findings;
        this.method = method;
        this.target = target;
        this.monitor = monitor;
        this.parallel = parallel;
        boxes = new SingularBoxes(findings, target.accuracy(), target.points());
        means = new TrialSolver.Means(
                findings, method, boxes, new Grading(findings), resources, monitor, () -> wantedModes);
        trials = TrialSolver.of(means);
        forecast = new ConvergenceForecast(findings, method, resources, target.accuracy());
        wantedModes = MODES_PER_ERROR * target.accuracy();
    }

    /** The best solution so far at each time, for a caller whose run was cancelled. */
    public Optional<List<ErrorBudget>> best() {
        return Optional.of(best).filter(all -> !all.isEmpty() && all.stream().noneMatch(ErrorBudget::isAdrift));
    }

    /** Where there is none yet, the states that the integration under way has reached. */
    public List<State> statesSoFar() {
        return trials.statesSoFar();
    }

    /**
     * Adapts.
     *
     * @throws NoErrorBarsException if the data cannot be resolved, or the solves agree on nothing
     * @throws ComputationException if not one digit holds, or a solve fails
     */
    public Reached<List<ErrorBudget>> run() {
        Space space = Space.of(firstMesh(), trials.firstDegree());
        for (int step = 1; ; step++) {
            monitor.digits(bestDigits, space.size());
            TrialSolve trial = trials.on(space);
            if (trial.setback().isPresent()) {
                TrialSolve.Setback setback = trial.setback().get();
                if (setback.isLimit() && !best.isEmpty()) {
                    return missed(setback.reason());
                }
                space = after(trial, setback, step);
                continue;
            }
            double highModes = trial.roughness().worst();
            boolean settled = highModes <= wantedModes;
            boolean checked = settled || space.size() >= nextCheck || isMilestone(space.degree(), highModes);
            Optional<HiddenFeature> hidden = HiddenFeature.in(trial.fields(), means);
            if (checked && hidden.isPresent()) {
                space = towards(hidden.get(), trial, step);
                continue;
            }
            Optional<Reached<List<ErrorBudget>>> end = checked ? check(trial, settled) : Optional.empty();
            if (end.isPresent()) {
                return end.get();
            }
            Optional<Space> next = step >= MOST_STEPS ? Optional.empty() : next(trial);
            Optional<String> tooSlow = next.flatMap(trials::tooSlow);
            if (next.isEmpty()
                    || tooSlow.isPresent()
                    || !forecast.affords(next.get().mesh(), next.get().degree())) {
                if (hidden.isPresent()) {
                    throw new NoErrorBarsException(hidden.get().complaint());
                }
                return (checked ? Optional.<Reached<List<ErrorBudget>>>empty() : check(trial, false))
                        .orElseGet(() -> missed(tooSlow.or(() -> next.map(large ->
                                        forecast.tooLarge(bestOrRefusal().get(0), large.size())))
                                .orElseGet(() -> forecast.floor(bestOrRefusal().get(best.size() - 1)))));
            }
            space = next.get();
        }
    }

    /** The space to try after one without a solution. The solutions on coarser ones may have been artefacts, and are dropped. */
    private Space after(TrialSolve trial, TrialSolve.Setback setback, int step) {
        best = List.of();
        bestDigits = 0;
        double highModes = trial.roughness().worst();
        Space space = trial.field().space();
        Mesh finer = highModes > FINEST_MODES && !setback.isGlobal()
                ? method.refine(trial.field(), trial.roughness().over(Math.min(highModes / 2, RAISE_BELOW[0])))
                : space.mesh().halved();
        if (setback.isFinal() || !isWithinReach(Space.of(finer, space.degree()), step)) {
            throw setback.isLimit()
                    ? new NoErrorBarsException(setback.reason())
                    : new ComputationException(setback.reason());
        }
        return Space.of(finer, space.degree());
    }

    /** The next space on the way to one that shows a feature. The solutions so far have missed it, and are dropped. */
    private Space towards(HiddenFeature feature, TrialSolve trial, int step) {
        best = List.of();
        bestDigits = 0;
        Space finer = Space.of(
                method.refine(trial.field(), feature.cells().over(0.5)),
                trial.field().degree());
        if (!isWithinReach(finer, step)) {
            throw new NoErrorBarsException(feature.complaint());
        }
        return finer;
    }

    private boolean isWithinReach(Space space, int step) {
        return step < MOST_STEPS
                && forecast.affords(space.mesh(), space.degree())
                && trials.tooSlow(space).isEmpty();
    }

    private Mesh firstMesh() {
        findings.features().unresolved().ifPresent(reason -> {
            throw new NoErrorBarsException(reason);
        });
        Mesh mesh = FirstMesh.of(findings, boxes);
        if (!new ConvergenceForecast(findings, method, ResourceLimits.ofMemory(), target.accuracy())
                .affords(mesh, trials.firstDegree())) {
            throw new NoErrorBarsException(
                    "the narrow features of the data need " + cells(mesh) + ", which the memory does not hold");
        }
        return mesh;
    }

    /** The high modes to which the mesh is refined at a degree. */
    private double level(int degree) {
        int stage = (degree - LEAST_DEGREE) / ComparisonSolves.STEP;
        return stage < RAISE_BELOW.length && trials.eagerness() * RAISE_BELOW[stage] > NEARLY * wantedModes
                ? trials.eagerness() * RAISE_BELOW[stage]
                : wantedModes;
    }

    /** Far from the end a check is cheap. It gives a result to show if the run is cancelled, and may find the end nearer. */
    private boolean isMilestone(int degree, double highModes) {
        return target.isShown()
                && highModes <= level(degree)
                && (best.isEmpty() || level(degree) > NEARLY * NEARLY * wantedModes);
    }

    /** Empty if there is nothing left to cut, and no degree to go to. */
    private Optional<Space> next(TrialSolve trial) {
        Field field = trial.field();
        Roughness roughness = trial.roughness();
        if (halvesAll) {
            halvesAll = false;
            return Optional.of(Space.of(field.mesh().halved(), field.degree()));
        }
        double level = roughness.worst() < JUST_SHORT * wantedModes ? wantedModes : level(field.degree());
        if (roughness.worst() > level) {
            return Optional.of(Space.of(
                    method.refine(field, roughness.over(Math.max(level, trials.pollution() * roughness.worst()))),
                    field.degree()));
        }
        return field.degree() < Study.MAX_DEGREE
                ? Optional.of(Space.of(field.mesh(), field.degree() + ComparisonSolves.STEP))
                : Optional.empty();
    }

    /** Gives error bars to a solution, and ends the run if it is good enough or there is no hope. */
    private Optional<Reached<List<ErrorBudget>>> check(TrialSolve trial, boolean settled) {
        List<ComparisonSolves> comparisons;
        try {
            comparisons = trial.comparisons(careful ? 0 : ROUND_OFF_SHARE * wantedModes);
        } catch (UnconfirmedSolutionException e) {
            if (settled && ++unconfirmed >= MOST_UNCONFIRMED) {
                throw new ComputationException("no solution is confirmed by other solves: " + e.getMessage(), e);
            }
            tighten(trial, settled, Math.sqrt(MOST_TIGHTENING));
            halvesAll =
                    findings.stated().time().isPresent() && findings.problem().dimension() == 1;
            return Optional.empty();
        }
        List<ErrorBudget> budgets = comparisons.stream()
                .map(solves -> new ErrorBudget(boxes, solves, parallel))
                .toList();
        if (!comparisons.get(0).held() && !budgets.get(0).isConstant()) {
            return notHeld(trial, settled);
        }
        budgets.stream()
                .filter(one -> settled)
                .flatMap(one -> one.inadmissible().stream())
                .findFirst()
                .ifPresent(reason -> {
                    throw new ComputationException("there is no solution: " + reason);
                });
        return judge(trial, budgets, settled);
    }

    private Optional<Reached<List<ErrorBudget>>> judge(TrialSolve trial, List<ErrorBudget> budgets, boolean settled) {
        double highModes = trial.roughness().worst();
        List<Target.Miss> misses =
                budgets.stream().map(one -> target.assess(one, parallel)).toList();
        Target.Miss miss = Collections.max(misses, Comparator.comparingDouble(Target.Miss::factor));
        ErrorBudget budget = budgets.get(misses.indexOf(miss));
        if (!(budget.relativeRoundOff() < HOPELESS)
                && (settled || highModes < budget.relativeRoundOff())
                && bestDigits == 0) {
            throw new ComputationException(
                    "the problem has no solution, or is too ill-conditioned for a single digit: rounding alone moves u by as much as its size, "
                            + Numbers.rounded(budget.scales().size(), 1)
                            + "; look for a reaction at an eigenvalue, a huge contrast in K, or a flow that no side with a given value lies upstream of");
        }
        if (!careful && findings.isPlain() && miss.factor() > 1 && miss.byRoundOff() > NOTICEABLE_ROUND_OFF) {
            careful = true;
            return check(trial, settled);
        }
        if (best.isEmpty() || miss.factor() < bestMiss.factor()) {
            best = budgets;
            bestMiss = miss;
            bestDigits = budgets.stream()
                    .mapToInt(one -> Digits.worst(one, target.points()).digits())
                    .min()
                    .orElseThrow();
        }
        if (miss.factor() <= 1) {
            return Optional.of(new Reached<>(budgets, Optional.empty()));
        }
        nextCheck = Math.max(nextCheck, 3L * trial.field().space().size());
        double bySteps = misses.stream().mapToDouble(Target.Miss::bySteps).max().orElseThrow();
        double bySpace = miss.factor() - miss.bySteps();
        if (settled && bySteps > STEPS_SHARE && bySpace < 1 - STEPS_SHARE) {
            stepStalls = bySteps * LEAST_GAIN > lastBySteps ? stepStalls + 1 : 0;
            lastBySteps = bySteps;
            return (stepStalls > 1 ? Optional.of(ConvergenceForecast.roundOff()) : trial.halveSteps(bySteps))
                    .map(this::missed)
                    .or(() -> check(trial, true));
        }
        lastBySteps = Double.POSITIVE_INFINITY;
        // The bars shrink with the high modes or faster, so this is where they should pass.
        double promising = highModes / (3 * bySpace);
        wantedModes = settled
                ? Math.max(promising, highModes / MOST_TIGHTENING)
                : bySpace > 1 ? Math.max(promising, wantedModes) : wantedModes;
        return forecast.obstacle(budget, miss, highModes).map(this::missed);
    }

    /** Such a solution has no bars, and the coarser ones before it are no better. A finer mesh may yet see what holds it. */
    private Optional<Reached<List<ErrorBudget>>> notHeld(TrialSolve trial, boolean settled) {
        tighten(trial, settled, MOST_TIGHTENING);
        if (trial.roughness().worst() < FINEST_MODES || trial.field().space().size() > FIRST_CHECK) {
            throw trapped();
        }
        return Optional.empty();
    }

    private void tighten(TrialSolve trial, boolean settled, double factor) {
        best = List.of();
        bestDigits = 0;
        nextCheck = Math.max(nextCheck, 3L * trial.field().space().size());
        wantedModes = settled ? Math.min(wantedModes, trial.roughness().worst()) / factor : wantedModes;
    }

    private ComputationException trapped() {
        if (!findings.isPlain()) {
            return new ComputationException(
                    "the problem is too ill-conditioned for a single digit: no two meshes agree on how firmly the solution is held, as for a front whose place rests on exponentially small terms");
        }
        return new ComputationException(
                "the problem is too ill-conditioned for a single digit: the flow keeps a part of the domain from every place where u is given, so its level rests on terms like exp(-|b| L/eps); give u where the flow starts, or a reaction");
    }

    private List<ErrorBudget> bestOrRefusal() {
        if (best.isEmpty()) {
            throw trapped();
        }
        return best;
    }

    private Reached<List<ErrorBudget>> missed(String obstacle) {
        List<ErrorBudget> solution = bestOrRefusal();
        boolean isAdrift = solution.stream().anyMatch(ErrorBudget::isAdrift);
        if (isAdrift && findings.mayTrap()) {
            throw trapped();
        }
        if (isAdrift) {
            throw new NoErrorBarsException("the solves do not even agree on the size of u, and " + obstacle);
        }
        Mesh mesh = solution.get(0).field().mesh();
        return new Reached<>(
                solution,
                Optional.of(target.missed() + ": " + bestMiss.state() + " on " + cells(mesh) + ", and " + obstacle));
    }

    private static String cells(Mesh mesh) {
        return mesh.x().cells() + (mesh.dimension() == 1 ? "" : " x " + mesh.y().cells()) + " cells";
    }
}

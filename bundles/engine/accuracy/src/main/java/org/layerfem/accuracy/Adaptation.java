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

    /** For the degrees 4, 6 and 8: the tails below which a higher degree gains more than further cuts. */
    private static final double[] RAISE_BELOW = {2e-3, 2e-5, 1e-7};

    /** Tails that are within this factor of those wanted are finished by cuts, which is cheaper than a higher degree. */
    private static final double NEARLY = 30;

    /** So are those that happen to come this near. */
    private static final double JUST_SHORT = 8;

    /** With tails of this share of the accuracy, the first check mostly passes. */
    private static final double TAILS_PER_ERROR = 0.2;

    /** A mesh that grows beyond this is checked each time that it triples, to have a best result and a forecast. */
    private static final long FIRST_CHECK = 80_000;

    /** A check that misses by more than this says little of what is needed. */
    private static final double MOST_TIGHTENING = 1e3;

    private static final int MOST_STEPS = 400;

    /** Round-off may be this share of the wanted tails before it is polished away. */
    private static final double ROUND_OFF_SHARE = 1e-2;

    /** Once it takes this share of what a number is allowed, it is polished away as far as it can be. */
    private static final double NOTICEABLE_ROUND_OFF = 0.3;

    /** With so much round-off, not one digit holds. */
    private static final double HOPELESS = 0.1;

    /** The steps in time are halved while they take more than this share of what a number is allowed, and halving still gains this factor. */
    private static final double STEPS_SHARE = 0.25;

    private static final double LEAST_GAIN = 1.2;

    /** After so many checks in which another space found no solution, none is believed. */
    private static final int MOST_UNWITNESSED = 4;

    /** Below these tails no finer mesh sees more. */
    private static final double FINEST_TAILS = 1e-13;

    private final Findings findings;
    private final Method method;
    private final Target target;
    private final Monitor monitor;
    private final Parallel parallel;
    private final SingularBoxes boxes;

    private final Outlook outlook;

    private final Drafts.Means means;
    private final Drafts drafts;

    /** At each time. */
    private List<Certificate> best = List.of();

    private Target.Miss bestMiss = new Target.Miss(Double.POSITIVE_INFINITY, 0, 0, "");
    private int bestDigits;
    private boolean careful;
    private double wantedTails;
    private int unwitnessed;

    /** Whether to halve every cell next, as an instability may grow from errors too small for the tails to show. */
    private boolean halvesAll;

    private int stepStalls;
    private double lastBySteps = Double.POSITIVE_INFINITY;

    private long nextCheck = FIRST_CHECK;

    /** Prepares to adapt. The monitor is told the digits that have been reached. */
    public Adaptation(
            Findings findings, Method method, Target target, Budget budget, Monitor monitor, Parallel parallel) {
        this.findings = findings;
        this.method = method;
        this.target = target;
        this.monitor = monitor;
        this.parallel = parallel;
        boxes = new SingularBoxes(findings, target.accuracy(), target.points());
        means = new Drafts.Means(findings, method, boxes, new Grading(findings), budget, monitor, () -> wantedTails);
        drafts = Drafts.of(means);
        outlook = new Outlook(findings, method, budget, target.accuracy());
        wantedTails = TAILS_PER_ERROR * target.accuracy();
    }

    /** The best solution so far at each time, for a caller whose run was cancelled. */
    public Optional<List<Certificate>> best() {
        return Optional.of(best).filter(all -> !all.isEmpty() && all.stream().noneMatch(Certificate::isAdrift));
    }

    /** Where there is none yet, the states that the march under way has reached. */
    public List<State> statesSoFar() {
        return drafts.statesSoFar();
    }

    /**
     * Adapts.
     *
     * @throws NoErrorBarsException if the data cannot be resolved, or the solves agree on nothing
     * @throws ComputationException if not one digit holds, or a solve fails
     */
    public Reached<List<Certificate>> run() {
        Space space = Space.of(firstMesh(), drafts.firstDegree());
        for (int step = 1; ; step++) {
            monitor.digits(bestDigits, space.size());
            Draft draft = drafts.on(space);
            if (draft.setback().isPresent()) {
                Draft.Setback setback = draft.setback().get();
                if (setback.isLimit() && !best.isEmpty()) {
                    return missed(setback.reason());
                }
                space = after(draft, setback, step);
                continue;
            }
            double tails = draft.roughness().worst();
            boolean settled = tails <= wantedTails;
            boolean checked = settled || space.size() >= nextCheck || isMilestone(space.degree(), tails);
            Optional<HiddenFeature> hidden = HiddenFeature.in(draft.fields(), means);
            if (checked && hidden.isPresent()) {
                space = towards(hidden.get(), draft, step);
                continue;
            }
            Optional<Reached<List<Certificate>>> end = checked ? check(draft, settled) : Optional.empty();
            if (end.isPresent()) {
                return end.get();
            }
            Optional<Space> next = step >= MOST_STEPS ? Optional.empty() : next(draft);
            Optional<String> tooSlow = next.flatMap(drafts::tooSlow);
            if (next.isEmpty()
                    || tooSlow.isPresent()
                    || !outlook.affords(next.get().mesh(), next.get().degree())) {
                if (hidden.isPresent()) {
                    throw new NoErrorBarsException(hidden.get().complaint());
                }
                return (checked ? Optional.<Reached<List<Certificate>>>empty() : check(draft, false))
                        .orElseGet(() -> missed(tooSlow.or(() -> next.map(large ->
                                        outlook.tooLarge(bestOrRefusal().get(0), large.size())))
                                .orElseGet(() -> outlook.floor(bestOrRefusal().get(best.size() - 1)))));
            }
            space = next.get();
        }
    }

    /** The space to try after one without a solution. The solutions on coarser ones may have been artefacts, and are dropped. */
    private Space after(Draft draft, Draft.Setback setback, int step) {
        best = List.of();
        bestDigits = 0;
        double tails = draft.roughness().worst();
        Space space = draft.field().space();
        Mesh finer = tails > FINEST_TAILS && !setback.isGlobal()
                ? method.refine(draft.field(), draft.roughness().over(Math.min(tails / 2, RAISE_BELOW[0])))
                : space.mesh().halved();
        if (setback.isFinal() || !isWithinReach(Space.of(finer, space.degree()), step)) {
            throw setback.isLimit()
                    ? new NoErrorBarsException(setback.reason())
                    : new ComputationException(setback.reason());
        }
        return Space.of(finer, space.degree());
    }

    /** The next space on the way to one that shows a feature. The solutions so far have missed it, and are dropped. */
    private Space towards(HiddenFeature feature, Draft draft, int step) {
        best = List.of();
        bestDigits = 0;
        Space finer = Space.of(
                method.refine(draft.field(), feature.cells().over(0.5)),
                draft.field().degree());
        if (!isWithinReach(finer, step)) {
            throw new NoErrorBarsException(feature.complaint());
        }
        return finer;
    }

    private boolean isWithinReach(Space space, int step) {
        return step < MOST_STEPS
                && outlook.affords(space.mesh(), space.degree())
                && drafts.tooSlow(space).isEmpty();
    }

    private Mesh firstMesh() {
        findings.features().unresolved().ifPresent(reason -> {
            throw new NoErrorBarsException(reason);
        });
        Mesh mesh = FirstMesh.of(findings, boxes);
        if (!new Outlook(findings, method, Budget.ofMemory(), target.accuracy()).affords(mesh, drafts.firstDegree())) {
            throw new NoErrorBarsException(
                    "the narrow features of the data need " + cells(mesh) + ", which the memory does not hold");
        }
        return mesh;
    }

    /** The tails to which the mesh is refined at a degree. */
    private double level(int degree) {
        int stage = (degree - LEAST_DEGREE) / Witnesses.STEP;
        return stage < RAISE_BELOW.length && drafts.eagerness() * RAISE_BELOW[stage] > NEARLY * wantedTails
                ? drafts.eagerness() * RAISE_BELOW[stage]
                : wantedTails;
    }

    /** Far from the end a check is cheap. It gives a result to show if the run is cancelled, and may find the end nearer. */
    private boolean isMilestone(int degree, double tails) {
        return target.isShown()
                && tails <= level(degree)
                && (best.isEmpty() || level(degree) > NEARLY * NEARLY * wantedTails);
    }

    /** Empty if there is nothing left to cut, and no degree to go to. */
    private Optional<Space> next(Draft draft) {
        Field field = draft.field();
        Roughness roughness = draft.roughness();
        if (halvesAll) {
            halvesAll = false;
            return Optional.of(Space.of(field.mesh().halved(), field.degree()));
        }
        double level = roughness.worst() < JUST_SHORT * wantedTails ? wantedTails : level(field.degree());
        if (roughness.worst() > level) {
            return Optional.of(Space.of(
                    method.refine(field, roughness.over(Math.max(level, drafts.pollution() * roughness.worst()))),
                    field.degree()));
        }
        return field.degree() < Study.MAX_DEGREE
                ? Optional.of(Space.of(field.mesh(), field.degree() + Witnesses.STEP))
                : Optional.empty();
    }

    /** Certifies a solution, and ends the run if it is good enough or there is no hope. */
    private Optional<Reached<List<Certificate>>> check(Draft draft, boolean settled) {
        List<Witnesses> witnesses;
        try {
            witnesses = draft.witnesses(careful ? 0 : ROUND_OFF_SHARE * wantedTails);
        } catch (UnwitnessedException e) {
            if (settled && ++unwitnessed >= MOST_UNWITNESSED) {
                throw new ComputationException("no solution is confirmed by other solves: " + e.getMessage(), e);
            }
            tighten(draft, settled, Math.sqrt(MOST_TIGHTENING));
            halvesAll =
                    findings.stated().time().isPresent() && findings.problem().dimension() == 1;
            return Optional.empty();
        }
        List<Certificate> certificates = witnesses.stream()
                .map(solves -> new Certificate(boxes, solves, parallel))
                .toList();
        if (!witnesses.get(0).held() && !certificates.get(0).isConstant()) {
            return notHeld(draft, settled);
        }
        certificates.stream()
                .filter(one -> settled)
                .flatMap(one -> one.inadmissible().stream())
                .findFirst()
                .ifPresent(reason -> {
                    throw new ComputationException("there is no solution: " + reason);
                });
        return judge(draft, certificates, settled);
    }

    private Optional<Reached<List<Certificate>>> judge(Draft draft, List<Certificate> certificates, boolean settled) {
        double tails = draft.roughness().worst();
        List<Target.Miss> misses =
                certificates.stream().map(one -> target.assess(one, parallel)).toList();
        Target.Miss miss = Collections.max(misses, Comparator.comparingDouble(Target.Miss::factor));
        Certificate certificate = certificates.get(misses.indexOf(miss));
        if (!(certificate.relativeRoundOff() < HOPELESS)
                && (settled || tails < certificate.relativeRoundOff())
                && bestDigits == 0) {
            throw new ComputationException(
                    "the problem has no solution, or is too ill-conditioned for a single digit: rounding alone moves u by as much as its size, "
                            + Numbers.rounded(certificate.scales().size(), 1)
                            + "; look for a reaction at an eigenvalue, a huge contrast in K, or a flow that no side with a given value lies upstream of");
        }
        if (!careful && findings.isPlain() && miss.factor() > 1 && miss.byRoundOff() > NOTICEABLE_ROUND_OFF) {
            careful = true;
            return check(draft, settled);
        }
        if (best.isEmpty() || miss.factor() < bestMiss.factor()) {
            best = certificates;
            bestMiss = miss;
            bestDigits = certificates.stream()
                    .mapToInt(one -> Digits.worst(one, target.points()).digits())
                    .min()
                    .orElseThrow();
        }
        if (miss.factor() <= 1) {
            return Optional.of(new Reached<>(certificates, Optional.empty()));
        }
        nextCheck = Math.max(nextCheck, 3L * draft.field().space().size());
        double bySteps = misses.stream().mapToDouble(Target.Miss::bySteps).max().orElseThrow();
        double bySpace = miss.factor() - miss.bySteps();
        if (settled && bySteps > STEPS_SHARE && bySpace < 1 - STEPS_SHARE) {
            stepStalls = bySteps * LEAST_GAIN > lastBySteps ? stepStalls + 1 : 0;
            lastBySteps = bySteps;
            return (stepStalls > 1 ? Optional.of(Outlook.roundOff()) : draft.halveSteps(bySteps))
                    .map(this::missed)
                    .or(() -> check(draft, true));
        }
        lastBySteps = Double.POSITIVE_INFINITY;
        // The bars shrink with the tails or faster, so this is where they should pass.
        double promising = tails / (3 * bySpace);
        wantedTails = settled
                ? Math.max(promising, tails / MOST_TIGHTENING)
                : bySpace > 1 ? Math.max(promising, wantedTails) : wantedTails;
        return outlook.obstacle(certificate, miss, tails).map(this::missed);
    }

    /** Such a solution has no bars, and the coarser ones before it are no better. A finer mesh may yet see what holds it. */
    private Optional<Reached<List<Certificate>>> notHeld(Draft draft, boolean settled) {
        tighten(draft, settled, MOST_TIGHTENING);
        if (draft.roughness().worst() < FINEST_TAILS || draft.field().space().size() > FIRST_CHECK) {
            throw trapped();
        }
        return Optional.empty();
    }

    private void tighten(Draft draft, boolean settled, double factor) {
        best = List.of();
        bestDigits = 0;
        nextCheck = Math.max(nextCheck, 3L * draft.field().space().size());
        wantedTails = settled ? Math.min(wantedTails, draft.roughness().worst()) / factor : wantedTails;
    }

    private ComputationException trapped() {
        if (!findings.isPlain()) {
            return new ComputationException(
                    "the problem is too ill-conditioned for a single digit: no two meshes agree on how firmly the solution is held, as for a front whose place rests on exponentially small terms");
        }
        return new ComputationException(
                "the problem is too ill-conditioned for a single digit: the flow keeps a part of the domain from every place where u is given, so its level rests on terms like exp(-|b| L/eps); give u where the flow starts, or a reaction");
    }

    private List<Certificate> bestOrRefusal() {
        if (best.isEmpty()) {
            throw trapped();
        }
        return best;
    }

    private Reached<List<Certificate>> missed(String obstacle) {
        List<Certificate> solution = bestOrRefusal();
        boolean isAdrift = solution.stream().anyMatch(Certificate::isAdrift);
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

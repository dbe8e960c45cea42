package org.layerfem.pipeline.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.layerfem.accuracy.MethodChoice;
import org.layerfem.accuracy.bars.Bar;
import org.layerfem.accuracy.bars.BarReadings;
import org.layerfem.accuracy.bars.Estimate;
import org.layerfem.accuracy.bars.Estimates;
import org.layerfem.accuracy.goal.Digits;
import org.layerfem.accuracy.goal.EnergyTolerance;
import org.layerfem.accuracy.goal.NoErrorBarsException;
import org.layerfem.accuracy.goal.Reference;
import org.layerfem.accuracy.goal.ResourceLimits;
import org.layerfem.accuracy.goal.Target;
import org.layerfem.accuracy.results.Wanted;
import org.layerfem.analysis.Findings;
import org.layerfem.api.Goal;
import org.layerfem.api.Monitor;
import org.layerfem.api.Run;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.OperatorKind;
import org.layerfem.api.operator.Parallel;
import org.layerfem.evolution.State;
import org.layerfem.measure.Distances;
import org.layerfem.measure.Quantity;
import org.layerfem.measure.SingularBoxes;
import org.layerfem.measure.Survey;
import org.layerfem.pipeline.run.AdaptedMethod;
import org.layerfem.pipeline.run.Request;
import org.layerfem.pipeline.solve.FixedMeshes.Attempt;

/** Judges solutions on fixed meshes by an adaptive solve, which shares neither mesh nor degree nor options with them. */
final class ReferenceSolve {
    /** The unknowns that the adaptive solve may have: so many, or this share of the judged one's. */
    private static final double LEAST_UNKNOWNS = 30_000;

    private static final double UNKNOWNS_SHARE = 0.02;

    /** The numbers of a solution are mostly this much better than its energy error. */
    private static final double SUPERCONVERGENCE = 0.03;

    /** A solve that confirms a tolerance must have this share of it. */
    private static final double TOLERANCE_SHARE = 0.05;

    /**
     * A solution with its bars.
     *
     * @param worst the number with the fewest digits; empty if there are no bars
     * @param doubt why there are none
     */
    record Verdict(Attempt attempt, History history, Optional<Digits.Worst> worst, Optional<String> doubt) {}

    private final Request request;
    private final Run run;
    private final Findings findings;
    private final Goal goal;
    private final Wanted wanted;
    private final Parallel parallel;
    private @Nullable Estimate confirming;

    ReferenceSolve(Request request, Run run, Goal goal, Wanted wanted, Parallel parallel) {
        this.wanted = wanted;
        this.request = request;
        this.run = run;
        this.goal = goal;
        this.parallel = parallel;
        findings = request.findings(run.problem());
    }

    /** Gives each number the bar that follows from its difference to the adaptive solve's. */
    Verdict judge(Attempt attempt) {
        double accuracy = attempt.estimate() == 0
                ? 1e-3
                : Math.max(1e-10, Math.min(1e-3, SUPERCONVERGENCE * attempt.estimate() / attempt.size()));
        List<State> states = request.time("fluxes", () -> attempt.solved().states(attempt.field()));
        SingularBoxes boxes = new SingularBoxes(findings, accuracy, wanted.points());
        Map<Double, Survey> surveys =
                states.stream().collect(Collectors.toMap(State::time, state -> state.survey(boxes)));
        DoubleFunction<Survey> judged = time -> Objects.requireNonNull(surveys.get(time));
        try {
            ResourceLimits resources = ResourceLimits.of(goal.minutes())
                    .atMost(
                            Double.POSITIVE_INFINITY,
                            Math.max(
                                    LEAST_UNKNOWNS,
                                    UNKNOWNS_SHARE * attempt.solved().unknowns()));
            Estimates references = adapt(new Reference(judged, accuracy, wanted), resources);
            return verdict(corrected(attempt, references.last()), references, judged);
        } catch (NoErrorBarsException e) {
            return new Verdict(
                    attempt,
                    History.unjudged(findings, wanted.results(), boxes, states)
                            .withLastEstimate(attempt.estimatedError()),
                    Optional.empty(),
                    Optional.of(String.valueOf(e.getMessage())));
        }
    }

    private Verdict verdict(Attempt attempt, Estimates references, DoubleFunction<Survey> judged) {
        List<History.Entry> entries = new ArrayList<>();
        List<Digits.Worst> worst = new ArrayList<>();
        for (Estimate reference : references.estimates()) {
            Survey survey = judged.apply(reference.time());
            Function<Quantity, Bar> bars = quantity -> quantity instanceof Quantity.Of
                    ? reference.read(quantity)
                    : reference.read(quantity).around(survey.value(quantity));
            entries.add(new History.Entry(
                    reference.time(),
                    survey.field(),
                    () -> difference(reference, survey.field(), Parallel.sequential()),
                    new BarReadings(reference.findings().problem(), reference.time(), wanted.results(), bars::apply)));
            worst.add(Digits.Worst.of(
                    reference,
                    references.floors(),
                    wanted,
                    quantity -> bars.apply(quantity).uncertainty()));
        }
        return new Verdict(
                attempt,
                new History(findings, wanted.results(), entries).withLastEstimate(attempt.estimatedError()),
                worst.stream().max(Comparator.comparingDouble(Digits.Worst::error)),
                Optional.empty());
    }

    private static Field difference(Estimate reference, Field field, Parallel parallel) {
        return Distances.difference(reference.field(), field, Space.of(field.mesh(), field.degree() + 1), parallel);
    }

    /** The cheap estimate cannot see a smooth error. It stays unless it is surely too small. */
    private Attempt corrected(Attempt attempt, Estimate reference) {
        if (findings.infiniteEnergy().isPresent()) {
            return attempt;
        }
        double doubt = 2 * reference.energyError(parallel);
        double distance = distance(attempt, reference);
        return distance - doubt > EnergyTolerance.SAFETY * attempt.estimate() + 1e-12 * attempt.size()
                ? withEstimate(attempt, reference, distance)
                : attempt;
    }

    /** The cheap estimate stays only if it is surely large enough. */
    Attempt confirmed(Attempt attempt) {
        if (confirming == null) {
            Estimates all = adapt(
                    new EnergyTolerance(TOLERANCE_SHARE * goal.tolerance().orElseThrow(), Wanted.at(List.of())),
                    ResourceLimits.of(goal.minutes()));
            confirming = all.last();
        }
        double bound = distance(attempt, confirming) + confirming.energyError(parallel);
        return bound > EnergyTolerance.SAFETY * attempt.estimate() ? withEstimate(attempt, confirming, bound) : attempt;
    }

    private double distance(Attempt attempt, Estimate reference) {
        return request.time(
                "norms", () -> Distances.energy(attempt.field(), reference.field(), reference.findings(), parallel));
    }

    private Attempt withEstimate(Attempt attempt, Estimate reference, double estimate) {
        Field field = attempt.field();
        Field error = difference(reference, field, parallel);
        return new Attempt(attempt.solved(), field, AdaptedMethod.ESTIMATOR, error, estimate, attempt.size());
    }

    private Estimates adapt(Target target, ResourceLimits resources) {
        String refiner = request.study.operators(OperatorKind.REFINER).get(0);
        if (!request.operators.has(OperatorKind.REFINER, refiner)) {
            throw new NoErrorBarsException(
                    "the refiner '" + refiner + "' is not installed; start the bundle org.layerfem.refinement");
        }
        return new MethodChoice(
                        findings,
                        new AdaptedMethod(request, run, false, parallel),
                        target,
                        resources,
                        new Monitor() {},
                        parallel)
                .run()
                .best();
    }
}

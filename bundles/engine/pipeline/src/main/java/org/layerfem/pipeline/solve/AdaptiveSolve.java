package org.layerfem.pipeline.solve;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.layerfem.accuracy.Adaptation;
import org.layerfem.accuracy.ErrorBudget;
import org.layerfem.accuracy.Reached;
import org.layerfem.accuracy.ResourceLimits;
import org.layerfem.accuracy.Target;
import org.layerfem.analysis.Findings;
import org.layerfem.api.CancelledSolveException;
import org.layerfem.api.Goal;
import org.layerfem.api.Run;
import org.layerfem.api.Solution;
import org.layerfem.api.model.Field;
import org.layerfem.api.operator.Parallel;
import org.layerfem.measure.Difference;
import org.layerfem.measure.Subdivision;
import org.layerfem.pipeline.run.AdaptedMethod;
import org.layerfem.pipeline.run.Request;
import org.layerfem.sampling.Finite;

/** One solution on a mesh that is adapted to a target. */
final class AdaptiveSolve {
    private final Request request;
    private final Goal goal;
    private final Parallel parallel;
    private final Findings findings;
    private final AdaptedMethod method;

    AdaptiveSolve(Request request, Run run, Goal goal, Parallel parallel) {
        this.request = request;
        this.goal = goal;
        this.parallel = parallel;
        findings = request.findings(run.problem());
        method = new AdaptedMethod(request, run, true, parallel);
    }

    /** A miss goes to the listener before the solution is finished, so that it can become one of its warnings. */
    Solution to(Target target, ResourceLimits resources, Consumer<String> missed) {
        Adaptation adaptation =
                new Adaptation(findings, method, target, resources, request.monitorWithWarnings(), parallel);
        try {
            Reached<List<ErrorBudget>> reached = adaptation.run();
            reached.shortfall().ifPresent(missed);
            return finish(reached.best(), parallel);
        } catch (CancellationException e) {
            throw adaptation
                    .best()
                    .<CancellationException>map(
                            best -> new CancelledSolveException(finish(best, Parallel.sequential())))
                    .orElseGet(() -> FinishedSolution.cancelled(
                            e, request, goal, method::discretisation, adaptation.statesSoFar()));
        }
    }

    private Solution finish(List<ErrorBudget> all, Parallel threads) {
        ErrorBudget result = all.get(all.size() - 1);
        Findings last = result.findings();
        Field field = result.field();
        last.infiniteEnergy()
                .ifPresent(
                        point -> request.warnings.add(
                                point.describe(last.problem())
                                        + ", so the error in the energy norm is unbounded, whatever its estimate says; the error bars hold"));
        OptionalDouble error = Finite.exact(last.problem()).stream()
                .mapToDouble(exact -> request.operators.norm(
                        FixedMeshes.ENERGY,
                        new Difference(
                                field,
                                new Subdivision(last.problem(), exact, field.space(), threads, request.warnings::add),
                                last,
                                () -> new double
                                        [field.mesh().x().cells()
                                                * field.mesh().y().cells()],
                                field.mesh(),
                                threads)))
                .findFirst();
        return FinishedSolution.of(
                request,
                goal,
                method.discretisation(field.space()),
                result.unknowns(),
                History.withBars(last.stated(), all),
                new FinishedSolution.Errors(result.energyError(threads), AdaptedMethod.ESTIMATOR, error));
    }
}

package org.layerfem.pipeline.fit;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.CancelledSolveException;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Fit;
import org.layerfem.api.FitResult;
import org.layerfem.api.Goal;
import org.layerfem.api.Monitor;
import org.layerfem.api.Solution;
import org.layerfem.api.Study;
import org.layerfem.api.ToleranceException;
import org.layerfem.api.model.InputException;
import org.layerfem.api.operator.Parallel;
import org.layerfem.notation.Numbers;
import org.layerfem.pipeline.run.Warnings;

/** One call of fit: the search, the solution at its end, and what the user should know of both. */
public final class Fitting {
    /** Above this share of the residuals the solver's error is worth a warning, and so is such an error of the derivatives. */
    private static final double NOTICEABLE = 0.1;

    private record Finished(
            Fit fit,
            Map<String, Double> values,
            List<List<Double>> covariance,
            List<List<Double>> correlations,
            List<Double> residuals,
            double rms,
            double solverError,
            Solution solution,
            Optional<String> failure,
            boolean isCancelled,
            List<String> warnings)
            implements FitResult {
        private int index(String name) {
            if (!values.containsKey(name)) {
                throw InputException.unknown("", "parameter", name, values.keySet());
            }
            return List.copyOf(values.keySet()).indexOf(name);
        }

        @Override
        public double standardError(String name) {
            double variance = covariance.get(index(name)).get(index(name));
            return Double.isFinite(variance) ? Math.sqrt(variance) : Double.POSITIVE_INFINITY;
        }

        @Override
        public double correlation(String first, String second) {
            return correlations.get(index(first)).get(index(second));
        }

        @Override
        public String toString() {
            return solution.study().title() + ": " + values + ", rms " + rms;
        }
    }

    /** Solves with the operators of this call. */
    public interface Solver {
        Solution solve(Study study, Goal goal, Monitor monitor);
    }

    private final Fit fit;
    private final Goal goal;
    private final Monitor monitor;
    private final Solver solver;
    private final Parallel parallel;
    private final Warnings warnings;

    public Fitting(Fit fit, Goal goal, Monitor monitor, Solver solver, Parallel parallel) {
        this.fit = fit;
        this.goal = goal;
        this.monitor = monitor;
        this.solver = solver;
        this.parallel = parallel;
        warnings = new Warnings(monitor);
    }

    public FitResult run() {
        // What a trial warns of may not hold at the optimum.
        Monitor quiet = new Monitor() {
            @Override
            public void timing(String stage, Duration time) {
                monitor.timing(stage, time);
            }

            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }
        };
        Search search;
        try {
            search = new Search(
                    fit, new Model(fit, (study, aim) -> solver.solve(study, aim, quiet), parallel), goal, monitor);
        } catch (ComputationException e) {
            throw new ComputationException("the first guess cannot be solved: " + e.getMessage(), e);
        } catch (CancelledSolveException e) {
            throw new CancellationException("cancelled");
        }
        try {
            return finish(search.run().map(reason -> "the fit has not converged, as " + reason), search.best());
        } catch (ComputationException e) {
            return result(
                    search.best(),
                    search.best().sample.first(),
                    Optional.of("the fit stopped at these parameters: " + e.getMessage()),
                    false);
        } catch (CancellationException e) {
            return result(
                    search.best(),
                    search.best().sample.first(),
                    Optional.of("cancelled; these are the best parameters so far"),
                    true);
        }
    }

    private FitResult finish(Optional<String> failure, Trial best) {
        Solution solution;
        Optional<String> miss = Optional.empty();
        try {
            solution = solver.solve(fit.study().apply(best.values), goal, monitor);
        } catch (ToleranceException e) {
            solution = e.best();
            miss = Optional.of("in the solution at the optimum " + e.getMessage());
        }
        Optional<String> lastMiss = miss;
        Stream.of(best.sample.warnings(), solution.warnings())
                .flatMap(List::stream)
                .forEach(warnings::add);
        if (best.solverError() > NOTICEABLE * best.rms()) {
            warnings.add("the solver's error, " + Numbers.rounded(best.solverError(), 2)
                    + ", is not well below the residuals, so the parameters may be off by more than their standard errors"
                    + best.sample.miss().map(reason -> ": " + reason).orElse("; ask for more --digits"));
        }
        if (best.slopeError() > NOTICEABLE) {
            warnings.add(
                    "the derivatives of the model have hardly a digit, and so have the standard errors; allow more --minutes");
        }
        FitResult result = result(best, solution, failure.or(() -> lastMiss), false);
        IntStream.range(0, best.place.length)
                .forEach(k -> warnOf(new Chart(fit.parameters().get(k)), best.place[k], result));
        return result(best, solution, result.failure(), false);
    }

    private void warnOf(Chart chart, double place, FitResult result) {
        String name = chart.parameter().name();
        double error = result.standardError(name);
        if (chart.isAtBound(place)) {
            warnings.add(name + " is at its bound " + Numbers.brief(chart.value(place))
                    + ", so the standard errors are only a guide; widen fit.bounds." + name + ", or fix it");
        } else if (result.residuals().size() == result.values().size()
                && !Double.isNaN(result.correlation(name, name))) {
            warnings.add("there are only as many measurements as parameters, so there are no standard errors");
        } else if (Double.isInfinite(error)) {
            warnings.add(
                    "the data do not determine " + name
                            + ": the model does not change with it, or other parameters make up for it; fix it, or one of those");
        } else if (error > Math.abs(chart.value(place))) {
            warnings.add("the data do not determine " + name + ": its standard error exceeds its size"
                    + (chart.parameter().bounds().isEmpty()
                            ? "; to let it change its sign, give fit.bounds." + name
                            : ""));
        }
    }

    /** A cancelled search may have no derivatives at its best point. */
    private FitResult result(Trial best, Solution solution, Optional<String> failure, boolean isCancelled) {
        BiFunction<Integer, Integer, Double> inverse =
                best.hasSlopes() ? best.forErrors()::inverse : (row, column) -> Double.NaN;
        int count = best.place.length;
        double variance = best.rms() * best.rms() * best.residuals.length / (best.residuals.length - count);
        return new Finished(
                fit,
                Collections.unmodifiableMap(best.values),
                matrix(count, (row, column) -> variance * inverse.apply(row, column)),
                matrix(
                        count,
                        (row, column) -> inverse.apply(row, column)
                                / Math.sqrt(inverse.apply(row, row) * inverse.apply(column, column))),
                DoubleStream.of(best.residuals).boxed().toList(),
                best.rms(),
                best.solverError(),
                solution,
                failure,
                isCancelled,
                warnings.all());
    }

    private static List<List<Double>> matrix(int size, BiFunction<Integer, Integer, Double> entries) {
        return IntStream.range(0, size)
                .mapToObj(row -> IntStream.range(0, size)
                        .mapToObj(column -> entries.apply(row, column))
                        .toList())
                .toList();
    }
}

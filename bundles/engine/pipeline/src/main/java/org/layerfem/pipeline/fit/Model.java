package org.layerfem.pipeline.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Fit;
import org.layerfem.api.Goal;
import org.layerfem.api.Reading;
import org.layerfem.api.Readings;
import org.layerfem.api.Result;
import org.layerfem.api.Solution;
import org.layerfem.api.Study;
import org.layerfem.api.ToleranceException;
import org.layerfem.api.model.InputException;
import org.layerfem.api.operator.Parallel;
import org.layerfem.notation.Numbers;

/** The model of a fit: its values at the measurements, and their derivatives, from solves of the experiments. */
final class Model {
    /** Numbers with their bars, by measurement. The solutions show that the digits were reached, or why not. */
    @SuppressWarnings("ArrayRecordComponent")
    record Sample(double[][] values, double[][] bars, Solution first, List<String> warnings, Optional<String> miss) {}

    private record Solved(Solution solution, Optional<String> miss) {}

    private final Fit fit;
    private final BiFunction<Study, Goal, Solution> solver;
    private final Parallel parallel;

    Model(Fit fit, BiFunction<Study, Goal, Solution> solver, Parallel parallel) {
        this.fit = fit;
        this.solver = solver;
        this.parallel = parallel;
    }

    /** One column. */
    Sample values(Map<String, Double> parameters, Goal goal) {
        return sample(experiment -> experiment.study().apply(parameters), List.of(""), goal);
    }

    /** A column for each parameter. */
    Sample derivatives(Map<String, Double> parameters, Goal goal) {
        return sample(
                experiment -> differentiated(experiment, parameters),
                parameters.keySet().stream().map(Model::by).toList(),
                goal);
    }

    private static String by(String parameter) {
        return ", differentiated by " + parameter;
    }

    private static Study differentiated(Fit.Experiment experiment, Map<String, Double> parameters) {
        Study study = experiment.study().apply(parameters);
        Map<String, Result> derivatives = new LinkedHashMap<>();
        parameters.forEach((name, value) -> {
            Result.Parameter parameter = new Result.Parameter(name, value, other -> {
                Map<String, Double> changed = new LinkedHashMap<>(parameters);
                changed.put(name, other);
                return differentiated(experiment, changed);
            });
            study.results()
                    .forEach((result, model) -> derivatives.put(
                            result + by(name), withoutDerivative(model).derivative(parameter)));
        });
        return study.with(study.problems().get(0), derivatives);
    }

    private static Result withoutDerivative(Result model) {
        if (model.kind() == Result.Kind.DERIVATIVE) {
            throw new InputException(
                    "fit.model", "it uses a derivative by a constant, which a fit cannot differentiate again");
        }
        model.parts().forEach(Model::withoutDerivative);
        return model;
    }

    private Sample sample(Function<Fit.Experiment, Study> studies, List<String> endings, Goal goal) {
        Solved[] solved = new Solved[fit.experiments().size()];
        parallel.forEach(
                solved.length,
                k -> solved[k] = solve(studies.apply(fit.experiments().get(k)), goal));
        List<List<Reading>> rows = new ArrayList<>();
        for (int k = 0; k < solved.length; k++) {
            for (Fit.Measurement measurement : fit.experiments().get(k).measurements()) {
                Readings readings = readings(solved[k].solution, measurement);
                rows.add(endings.stream()
                        .map(ending -> defined(readings.result(measurement.result() + ending), measurement))
                        .toList());
            }
        }
        return new Sample(
                matrix(rows, Reading::value),
                matrix(rows, Reading::uncertainty),
                solved[0].solution,
                Stream.of(solved)
                        .flatMap(one -> one.solution.warnings().stream())
                        .distinct()
                        .toList(),
                Stream.of(solved).flatMap(one -> one.miss.stream()).findFirst());
    }

    private Solved solve(Study study, Goal goal) {
        try {
            return new Solved(solver.apply(study, goal), Optional.empty());
        } catch (ToleranceException e) {
            return new Solved(e.best(), Optional.of(String.valueOf(e.getMessage())));
        } catch (InputException e) {
            throw e.key().startsWith("results.")
                            && study.results().containsKey(e.key().substring("results.".length()))
                    ? new InputException("fit.model", e.reason())
                    : e;
        }
    }

    private Readings readings(Solution solution, Fit.Measurement measurement) {
        if (!fit.over().equals("t") || solution.time().isEmpty()) {
            return solution.readings();
        }
        return solution.history().stream()
                .filter(one -> Math.abs(one.time() - measurement.argument())
                        <= 4
                                * Math.ulp(Math.abs(one.time())
                                        + Math.abs(solution.time().orElseThrow())))
                .min(Comparator.comparingDouble(one -> Math.abs(one.time() - measurement.argument())))
                .orElseThrow(() -> new InputException(
                        "fit.data", "t = " + measurement.argument() + " is no output time of its experiment"))
                .readings();
    }

    private Reading defined(Reading reading, Fit.Measurement measurement) {
        reading.caveat().ifPresent(caveat -> {
            throw new ComputationException(
                    "at " + fit.over() + " = " + Numbers.brief(measurement.argument()) + " the model is " + caveat);
        });
        return reading;
    }

    private static double[][] matrix(List<List<Reading>> rows, ToDoubleFunction<Reading> part) {
        return rows.stream()
                .map(row -> row.stream().mapToDouble(part).toArray())
                .toArray(double[][]::new);
    }
}

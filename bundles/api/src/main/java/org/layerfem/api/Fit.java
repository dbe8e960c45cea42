package org.layerfem.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Interval;

/**
 * Constants that are to be found from measurements, by least squares.
 *
 * @param over the name of the measurements' argument. With {@code t}, in a problem in time, each argument is one of its output times. Else results are read at the end
 * @param study for given values of the parameters, the study that is solved at the optimum
 */
public record Fit(
        List<Parameter> parameters,
        String over,
        List<Experiment> experiments,
        Function<Map<String, Double>, Study> study) {
    /** A constant with its first guess. Without bounds it keeps its sign. */
    public record Parameter(String name, double guess, Optional<Interval> bounds) {
        /** Checks the guess. */
        public Parameter {
            if (!Double.isFinite(guess)
                    || !bounds.map(range -> range.contains(guess)).orElse(guess != 0)) {
                throw new InputException(
                        bounds.isPresent() ? "fit.bounds." + name : "fit.parameters",
                        "the first guess " + name + " = " + guess
                                + (bounds.isPresent()
                                        ? " lies outside its bounds"
                                        : " has no sign to keep; guess its size, or give fit.bounds." + name));
            }
        }
    }

    /** The measured value of a result, which is given by its name. */
    public record Measurement(String result, double argument, double value) {}

    /** The measurements that one solve explains, with its study for any values of the parameters. The function must be thread-safe. */
    public record Experiment(Function<Map<String, Double>, Study> study, List<Measurement> measurements) {
        /** Copies the list. */
        public Experiment {
            measurements = List.copyOf(measurements);
        }
    }

    /** Copies the lists, and checks their sizes. */
    public Fit {
        parameters = List.copyOf(parameters);
        experiments = List.copyOf(experiments);
        if (parameters.isEmpty()
                || parameters.stream().map(Parameter::name).distinct().count() < parameters.size()) {
            throw new InputException("fit.parameters", "name at least one constant, and each only once");
        }
        int count = experiments.stream()
                .mapToInt(experiment -> experiment.measurements.size())
                .sum();
        if (count < parameters.size()) {
            throw new InputException(
                    "fit.data", count + " measurements cannot determine " + parameters.size() + " parameters");
        }
    }

    /** Those of all experiments, in their order. */
    public List<Measurement> measurements() {
        return experiments.stream()
                .flatMap(experiment -> experiment.measurements.stream())
                .toList();
    }
}

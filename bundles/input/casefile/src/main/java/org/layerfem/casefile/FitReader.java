package org.layerfem.casefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layerfem.api.Fit;
import org.layerfem.api.Result;
import org.layerfem.api.Study;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Period;
import org.layerfem.api.model.Problem;
import org.layerfem.formula.Table;

/** Reads the table {@code fit}. */
final class FitReader {
    /** Each measurement is an output time, a point or a solve. */
    private static final int MAX_MEASUREMENTS = 20_000;

    private static final String MODEL = "model";

    private final Entries entries;
    private final Formulas formulas;
    private final StudyReader reader;
    private final Problem problem;

    FitReader(Entries entries, Formulas formulas, Problem problem) {
        this.entries = entries;
        this.formulas = formulas;
        this.problem = problem;
        reader = new StudyReader(entries, formulas);
    }

    Fit read(Map<String, Table> tables) {
        for (String key : List.of("fit.parameters", "fit.model", "fit.data")) {
            if (!entries.has(key)) {
                throw new InputException(
                        key,
                        "it is required; a fit needs [fit] with lines such as parameters = [\"k\"], model = \"u(0.5)\" and data = \"measured\"");
            }
        }
        List<Fit.Parameter> parameters = parameters();
        String over = over();
        if (parameters.stream().anyMatch(parameter -> parameter.name().equals(over))) {
            throw new InputException("fit.over", over + " is one of the parameters too; it cannot be both");
        }
        Table table = table(tables);
        double[] arguments = table.arguments();
        double[] values = table.values();
        int size = over.equals("x") || isOverTime(over) ? Period.MAX_OUTPUTS : 1;
        List<Fit.Experiment> experiments = new ArrayList<>();
        for (int from = 0; from < arguments.length; from += size) {
            List<Fit.Measurement> measurements = IntStream.range(from, Math.min(arguments.length, from + size))
                    .mapToObj(k -> new Fit.Measurement(
                            over.equals("x") ? MODEL + " at x = " + arguments[k] : MODEL, arguments[k], values[k]))
                    .toList();
            experiments.add(new Fit.Experiment(constants -> experiment(over, measurements, constants), measurements));
        }
        return new Fit(parameters, over, experiments, constants -> solution(over, constants));
    }

    private List<Fit.Parameter> parameters() {
        List<String> names = entries.texts("fit.parameters").stream()
                .map(name -> formulas.constantName("fit.parameters", name))
                .toList();
        Map<String, Interval> bounds = new HashMap<>();
        for (String name : entries.namesIn("fit.bounds")) {
            String key = "fit.bounds." + name;
            if (!names.contains(formulas.constantName(key, name))) {
                throw InputException.unknown(key, "parameter", name, names);
            }
            double[] ends = entries.texts(key).stream()
                    .mapToDouble(end -> formulas.number(key, end, Map.of()))
                    .toArray();
            if (ends.length != 2 || ends[0] >= ends[1]) {
                throw new InputException(key, "expected [low, high] with low < high, but found " + entries.texts(key));
            }
            bounds.put(formulas.constantName(key, name), new Interval(ends[0], ends[1]));
        }
        return names.stream()
                .map(name -> new Fit.Parameter(
                        name, formulas.number("fit.parameters", name, Map.of()), Optional.ofNullable(bounds.get(name))))
                .toList();
    }

    private String over() {
        String over = entries.text("fit.over")
                .orElse(problem.time().isPresent() ? "t" : "x")
                .strip();
        return over.equals("x") || isOverTime(over) ? over : formulas.constantName("fit.over", over);
    }

    private boolean isOverTime(String over) {
        return over.equals("t") && problem.time().isPresent();
    }

    private Table table(Map<String, Table> tables) {
        String name = Data.choice(
                "fit.data",
                "table",
                entries.text("fit.data").orElseThrow(),
                tables.keySet().toArray(String[]::new));
        Table table = Objects.requireNonNull(tables.get(name));
        if (table.arity() > 1) {
            throw new InputException(
                    "fit.data",
                    "the table " + name
                            + " has two arguments; give it two columns, the argument and the measured value");
        }
        if (table.arguments().length > MAX_MEASUREMENTS) {
            throw new InputException(
                    "fit.data",
                    "the table " + name + " has " + table.arguments().length + " rows, and the limit for a fit is "
                            + MAX_MEASUREMENTS + "; average neighbouring rows");
        }
        return table;
    }

    private Study experiment(String over, List<Fit.Measurement> measurements, Map<String, Double> parameters) {
        Map<String, Double> constants = new HashMap<>(parameters);
        if (!over.equals("x") && !isOverTime(over)) {
            constants.put(over, measurements.get(0).argument());
        }
        StudyReader varied = reader.with(constants);
        Study study = varied.withOutputs(period ->
                        isOverTime(over) ? outputs(period, measurements) : Period.of(period.start(), period.end()))
                .methods()
                .build();
        ResultReader formulasOfResults = varied.results(study.problems().get(0));
        Map<String, Result> models = new LinkedHashMap<>();
        measurements.forEach(one -> models.computeIfAbsent(
                one.result(),
                unused -> formulasOfResults.formula(
                        "fit.model", over.equals("x") ? Map.of("x", one.argument()) : Map.of())));
        return study.with(study.problems().get(0), models);
    }

    private static Period outputs(Period period, List<Fit.Measurement> measurements) {
        try {
            return period.withOutputs(
                    measurements.stream().mapToDouble(Fit.Measurement::argument).toArray());
        } catch (InputException e) {
            throw new InputException(
                    "fit.data", "the time " + e.reason() + "; check the units, or change the span under [time]");
        }
    }

    /** A case that names no results is asked only for its model, where that is one number. */
    private Study solution(String over, Map<String, Double> parameters) {
        StudyReader varied = reader.with(parameters);
        Study study = varied.read().build();
        Problem first = study.problems().get(0);
        return study.results().isEmpty() && !over.equals("x")
                ? study.with(first, Map.of(MODEL, varied.results(first).formula("fit.model", Map.of())))
                : study;
    }
}

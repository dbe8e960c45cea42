package org.layerfem.api.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Σ aₖ·bₖ: the form of the coefficients and data that follow from others. */
final class SumOfProducts implements StateFunction {
    /** One aₖ·bₖ. */
    record Term(ScalarFunction factor, ScalarFunction function) {}

    private final String description;
    private final List<Term> terms;

    /** The sum, in its simplest form: 0, or a function that is alone and has the factor 1. */
    static ScalarFunction of(String description, List<Term> terms) {
        SumOfProducts sum = new SumOfProducts(description, terms.toArray(Term[]::new));
        return sum.terms.isEmpty()
                ? ScalarFunction.constant(0)
                : sum.terms.size() == 1 && sum.terms.get(0).factor().equals(ScalarFunction.constant(1))
                        ? sum.terms.get(0).function()
                        : sum;
    }

    SumOfProducts(String description, Term... terms) {
        this.description = description;
        this.terms = Stream.of(terms)
                .filter(term -> Stream.of(term.factor(), term.function())
                        .noneMatch(part -> part.formula().equals(Optional.of("0"))))
                .toList();
    }

    @Override
    public double value(double x, double y) {
        return terms.stream()
                .mapToDouble(term -> term.factor().value(x, y) * term.function().value(x, y))
                .sum();
    }

    @Override
    public Samples sample(List<Coordinate> xs, List<Coordinate> ys) {
        Samples[] factors = new Samples[terms.size()];
        Samples[] functions = new Samples[terms.size()];
        for (int k = 0; k < factors.length; k++) {
            factors[k] = terms.get(k).factor().sample(xs, ys);
            functions[k] = terms.get(k).function().sample(xs, ys);
        }
        return (x0, x1, y0, y1, out) -> {
            int count = (x1 - x0) * (y1 - y0);
            double[] a = new double[count];
            double[] b = new double[count];
            Arrays.fill(out, 0, count, 0);
            for (int k = 0; k < factors.length; k++) {
                factors[k].fill(x0, x1, y0, y1, a);
                functions[k].fill(x0, x1, y0, y1, b);
                addProducts(a, b, out);
            }
        };
    }

    private static void addProducts(double[] a, double[] b, double[] sum) {
        for (int i = 0; i < a.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    @Override
    public Optional<String> formula() {
        return Optional.of(description);
    }

    @Override
    public Optional<List<Feature>> features(double x0, double x1, double y0, double y1) {
        return union(part -> part.features(x0, x1, y0, y1));
    }

    @Override
    public Optional<List<Feature>> featuresInTime(
            Direction along, double low, double high, double across, Interval time) {
        return union(part ->
                part.uses(Variable.T) ? part.featuresInTime(along, low, high, across, time) : Optional.of(List.of()));
    }

    private Optional<List<Feature>> union(Function<StateFunction, Optional<List<Feature>>> search) {
        List<Feature> all = new ArrayList<>();
        for (StateFunction part : parts()) {
            Optional<List<Feature>> features = search.apply(part);
            if (features.isEmpty()) {
                return features;
            }
            all.addAll(features.get());
        }
        return Optional.of(all);
    }

    /** The factor and the function of each term in turn. */
    private List<StateFunction> parts() {
        return terms.stream()
                .flatMap(term -> Stream.of(term.factor(), term.function()))
                .map(StateFunction::of)
                .toList();
    }

    @Override
    public boolean uses(Variable variable) {
        return parts().stream().anyMatch(part -> part.uses(variable));
    }

    @Override
    public States prepare(List<Coordinate> xs, List<Coordinate> ys) {
        List<States> parts = parts().stream().map(part -> part.prepare(xs, ys)).toList();
        double[] a = new double[xs.size() * ys.size()];
        double[] b = new double[a.length];
        return (t, u, ux, uy, out) -> {
            Arrays.fill(out, 0, a.length, 0);
            for (int k = 0; k < parts.size(); k += 2) {
                parts.get(k).fill(t, u, ux, uy, a);
                parts.get(k + 1).fill(t, u, ux, uy, b);
                addProducts(a, b, out);
            }
        };
    }

    @Override
    public StateFunction at(double time) {
        UnaryOperator<ScalarFunction> fixed = part -> part instanceof StateFunction varying ? varying.at(time) : part;
        return new SumOfProducts(
                description,
                terms.stream()
                        .map(term -> new Term(fixed.apply(term.factor()), fixed.apply(term.function())))
                        .toArray(Term[]::new));
    }

    @Override
    public double quietUntil(Feature region, Interval values, Interval span) {
        return parts().stream()
                .mapToDouble(part -> part.quietUntil(region, values, span))
                .min()
                .orElse(span.high());
    }
}

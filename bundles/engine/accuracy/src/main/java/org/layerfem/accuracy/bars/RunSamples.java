package org.layerfem.accuracy.bars;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.layerfem.analysis.Events;
import org.layerfem.analysis.Findings;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Integral;
import org.layerfem.api.model.Period;
import org.layerfem.measure.Quantity;
import org.layerfem.measure.SingularBoxes;
import org.layerfem.measure.Survey;

/** Some states along an integration, from which the floors of its numbers follow. They err on the low side. */
public final class RunSamples implements Floors {
    private static final int MOST = 32;

    private record Sample(double time, Field field) {}

    private final Findings findings;
    private final SingularBoxes boxes;
    private final List<Sample> samples = new ArrayList<>();
    private final Map<String, Double> means = new HashMap<>();
    private List<Survey> surveys = List.of();
    private int stride = 1;
    private int steps;

    public RunSamples(Findings findings, SingularBoxes boxes) {
        this.findings = findings;
        this.boxes = boxes;
    }

    /** Takes a step. Once there are too many samples, every second is dropped. */
    public void add(double time, Supplier<Field> solution) {
        if (steps++ % stride == 0) {
            samples.add(new Sample(time, solution.get()));
        }
        if (samples.size() == MOST) {
            IntStream.rangeClosed(1, MOST / 2).forEach(samples::remove);
            stride *= 2;
        }
    }

    @Override
    public double of(Quantity quantity) {
        surveys = surveys.isEmpty() ? samples.stream().map(this::survey).toList() : surveys;
        double scale;
        if (quantity instanceof Quantity.Flux) {
            scale = mean("", Survey::transport);
        } else if (quantity instanceof Quantity.Named named) {
            Integral stated = findings.stated().integrals().stream()
                    .filter(one -> one.name().equals(named.integral().name()))
                    .findFirst()
                    .orElseThrow();
            int index = findings.stated().integrals().indexOf(stated);
            scale = mean(
                    named.toString(),
                    survey -> survey.sum(new Quantity.Named(
                                    survey.findings().problem().integrals().get(index)))
                            .size());
        } else {
            scale = Scales.ofSize(
                    findings.problem(),
                    quantity,
                    surveys.stream().mapToDouble(Survey::size).max().orElse(0));
        }
        return Math.max(UNDERFLOW, SHARE * scale);
    }

    private Survey survey(Sample sample) {
        Findings now = findings.at(findings.stated()
                .at(
                        sample.time - 2 * Events.resolution(sample.time),
                        findings.admissible().confined(sample.field)));
        return new Survey(
                now,
                sample.field,
                now.outline().segments().stream().collect(Collectors.toMap(segment -> segment, segment -> 0.0)),
                boxes.at(now));
    }

    /** Between two samples the lesser value counts. One that a rough state does not give counts as 0. */
    private double mean(String key, ToDoubleFunction<Survey> number) {
        return means.computeIfAbsent(key, unused -> {
            double[] values = surveys.stream()
                    .mapToDouble(survey -> {
                        try {
                            return number.applyAsDouble(survey);
                        } catch (InputException undefined) {
                            return 0;
                        }
                    })
                    .toArray();
            Period period = findings.stated().time().orElseThrow();
            return IntStream.range(1, values.length)
                            .mapToDouble(k -> Math.min(values[k - 1], values[k])
                                    * (samples.get(k).time - samples.get(k - 1).time))
                            .sum()
                    / (period.end() - period.start());
        });
    }
}

package org.layerfem.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.layerfem.api.Reading;
import org.layerfem.api.Readings;
import org.layerfem.api.Result;
import org.layerfem.api.model.Boundary;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Side;
import org.layerfem.notation.Numbers;

/** The numbers of a solution under the names that tables give them. */
final class Results {
    private Results() {}

    /** The study's own, by their names. */
    static Map<String, Reading> named(Frame frame) {
        Map<String, Reading> results = new LinkedHashMap<>();
        frame.solution()
                .study()
                .results()
                .keySet()
                .forEach(name -> results.put(name, frame.readings().result(name)));
        return results;
    }

    /** All but the convective fluxes that the test leaves out. */
    private static Map<String, Reading> usual(Frame frame, Predicate<Reading> convective) {
        Problem problem = frame.problem();
        Readings readings = frame.readings();
        Map<String, Reading> results = new LinkedHashMap<>();
        results.put("min", readings.min());
        results.put("max", readings.max());
        results.put("mean", readings.mean());
        parts(problem, readings).forEach((place, parts) -> {
            results.put(
                    "flux " + place,
                    Objects.requireNonNull(fluxes(problem, readings).get(place)));
            for (int k = 0; k < parts.size() && parts.size() > 1; k++) {
                results.put("flux " + place + " " + (k + 1), parts.get(k));
            }
        });
        convected(problem, readings).forEach((place, carried) -> {
            if (convective.test(carried)) {
                results.put("convected " + place, carried);
            }
        });
        problem.integrals()
                .forEach(integral -> results.put("integral " + integral.name(), readings.integral(integral.name())));
        return results;
    }

    /** The study's own, or without any the usual ones; and those at the points. */
    static Map<String, Reading> of(Frame frame, List<SolutionFormat.Point> points, boolean withFaintFluxes) {
        Problem problem = frame.problem();
        Readings readings = frame.readings();
        Map<String, Reading> results = !frame.solution().study().results().isEmpty()
                ? named(frame)
                : usual(frame, withFaintFluxes ? carried -> true : noticeable(frame));
        for (SolutionFormat.Point point : points) {
            String place = "(" + Numbers.full(point.x())
                    + (problem.dimension() == 1 ? "" : ", " + Numbers.full(point.y())) + ")";
            results.put("u" + place, readings.value(point.x(), point.y()));
            problem.directions()
                    .forEach(direction ->
                            results.put("u" + direction + place, readings.gradient(direction, point.x(), point.y())));
        }
        return results;
    }

    /** Each number at all output times. A convective flux is left out only if it is at each, and a result if it is one of the whole run. */
    static Map<String, List<Reading>> overTime(List<Frame> frames, List<SolutionFormat.Point> points) {
        Set<String> shown = frames.stream()
                .flatMap(frame -> of(frame, points, false).keySet().stream())
                .collect(Collectors.toSet());
        Map<String, List<Reading>> all = new LinkedHashMap<>();
        frames.forEach(frame -> of(frame, points, true)
                .forEach((name, reading) ->
                        all.computeIfAbsent(name, unused -> new ArrayList<>()).add(reading)));
        all.keySet().retainAll(shown);
        frames.stream()
                .limit(1)
                .forEach(frame -> frame.solution()
                        .study()
                        .results()
                        .forEach((name, result) -> all.keySet().removeIf(key -> key.equals(name) && !changes(result))));
        return all;
    }

    /** Without the place of what is unbounded. */
    static String shortText(Reading reading) {
        return text(reading).replaceFirst("[:;].*", "");
    }

    static Map<String, Reading> fluxes(Problem problem, Readings readings) {
        return byPlace(problem, readings::flux, readings::holeFlux);
    }

    static Map<String, Reading> convected(Problem problem, Readings readings) {
        return byPlace(problem, readings::convectiveFlux, readings::convectiveHoleFlux);
    }

    static Map<String, List<Reading>> parts(Problem problem, Readings readings) {
        return byPlace(problem, readings::fluxParts, readings::holeFluxParts);
    }

    static Map<String, List<Boundary>> conditions(Problem problem) {
        return byPlace(problem, problem::conditions, () -> problem.holeConditions(Side.LEFT));
    }

    /** Something of each side, and of the holes if there are any. */
    private static <T> Map<String, T> byPlace(Problem problem, Function<Side, T> ofSide, Supplier<T> ofHoles) {
        Map<String, T> values = new LinkedHashMap<>();
        problem.sides().forEach(side -> values.put(side.toString(), ofSide.apply(side)));
        if (!problem.holes().isEmpty()) {
            values.put("holes", ofHoles.get());
        }
        return values;
    }

    static String text(Reading reading) {
        return reading.caveat().orElseGet(() -> Numbers.withBar(reading.value(), reading.uncertainty()));
    }

    /** A convective flux is left out of a table where the balance of the others is as good without it. */
    private static Predicate<Reading> noticeable(Frame frame) {
        double least = fluxes(frame.problem(), frame.readings()).values().stream()
                .mapToDouble(Reading::uncertainty)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return carried -> carried.value() != 0 && Math.abs(carried.value()) + carried.uncertainty() > 1e-3 * least;
    }

    private static boolean changes(Result result) {
        return switch (result.kind()) {
            case READING, TOTAL, FORMULA -> true;
            case DERIVATIVE -> changes(result.parts().get(0));
            default -> false;
        };
    }
}

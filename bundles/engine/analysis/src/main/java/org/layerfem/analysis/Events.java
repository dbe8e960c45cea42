package org.layerfem.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Period;
import org.layerfem.api.model.StateFunction;

/** What the data do in time: when they jump or kink, and when they change so fast that a long step could miss it. */
public final class Events {
    /** Times that are within so many doubles of each other are one. */
    private static final double ROUNDING = 8;

    /** A step may be this share of a narrow feature that it meets. */
    private static final double STEP_SHARE = 0.5;

    /** A step this many times as long as it should be can hide a feature between its stages. */
    private static final double HIDDEN = 4;

    /** A function is watched on about so many pieces in each direction at most. */
    private static final int MOST_PIECES = 8;

    /** A step may lead u out of its range by this share of its size. */
    private static final double BEYOND = 0.02;

    private final NavigableSet<Double> jumps = new TreeSet<>();

    /** From each key on, the longest step. */
    private final TreeMap<Double, Double> limits =
            new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));

    private boolean endsWithJump;

    private final List<Watched> watched = new ArrayList<>();

    private record Watched(StateFunction function, Feature region) {}

    Events() {}

    /** The times at which an integration stops: the outputs after the start, and the end. */
    public static List<Double> stops(Period period) {
        return Stream.concat(period.outputs().stream().filter(time -> time > period.start()), Stream.of(period.end()))
                .distinct()
                .toList();
    }

    /** A function is watched on each piece between its lasting features, as a mask may let a pulse act on one of them alone. */
    void watch(StateFunction function, Feature region) {
        List<Feature> lasting = function.features(
                        region.low(Direction.X).value(),
                        region.high(Direction.X).value(),
                        region.low(Direction.Y).value(),
                        region.high(Direction.Y).value())
                .orElse(List.of());
        List<Coordinate> xs = ends(lasting, region, Direction.X);
        List<Coordinate> ys = ends(lasting, region, Direction.Y);
        for (int k = 0; k < (xs.size() - 1) * (ys.size() - 1); k++) {
            int i = k % (xs.size() - 1);
            int j = k / (xs.size() - 1);
            watched.add(new Watched(
                    function, Feature.of(region.kind(), xs.get(i), xs.get(i + 1), ys.get(j), ys.get(j + 1))));
        }
    }

    private static List<Coordinate> ends(List<Feature> features, Feature region, Direction direction) {
        List<Double> inner = features.stream()
                .flatMap(feature -> Stream.of(
                        feature.low(direction).value(), feature.high(direction).value()))
                .filter(end -> end > region.low(direction).value()
                        && end < region.high(direction).value())
                .sorted()
                .distinct()
                .toList();
        int stride = 1 + inner.size() / MOST_PIECES;
        List<Coordinate> ends = new ArrayList<>(List.of(region.low(direction)));
        IntStream.range(0, inner.size())
                .filter(k -> k % stride == 0 || k == inner.size() - 1)
                .forEach(k -> ends.add(new Coordinate(inner.get(k), 0)));
        ends.add(region.high(direction));
        return ends;
    }

    /** The times between the jumps around a step that starts at the given one, less their rounding. */
    public Interval smoothAround(double time, Period period) {
        double from = Objects.requireNonNullElse(jumps.floor(time), period.start());
        double until = Objects.requireNonNullElse(jumps.higher(time), period.end());
        return new Interval(
                from + 2 * resolution(from),
                until < period.end() || endsWithJump ? until - 2 * resolution(until) : until);
    }

    /** How far apart two times must be, to be told from each other. */
    public static double resolution(double time) {
        return ROUNDING * Math.ulp(time);
    }

    /** A jump that is nearly at an output time is at it. */
    void addJump(double time, Period period) {
        double snapped = period.outputs().stream()
                .filter(output -> Math.abs(output - time) <= resolution(time))
                .findFirst()
                .orElse(time);
        endsWithJump |= Math.abs(time - period.end()) <= 8 * resolution(time);
        double margin = 8 * resolution(time) + 1e-100 * (period.end() - period.start());
        if (snapped > period.start() + margin
                && snapped < period.end() - margin
                && jumps.subSet(snapped - margin, snapped + margin).isEmpty()) {
            jumps.add(snapped);
        }
    }

    void addNarrow(double from, double to) {
        if (to - from > 8 * resolution(to)) {
            for (double end : List.of(from, to)) {
                limits.put(end, limits.floorEntry(end).getValue());
            }
            limits.subMap(from, to).replaceAll((start, limit) -> Math.min(limit, STEP_SHARE * (to - from)));
        }
    }

    /** The times between the start and the end at which some data jump or kink. */
    public NavigableSet<Double> jumps() {
        return Collections.unmodifiableNavigableSet(jumps);
    }

    /** Whether they jump or kink at the very end. */
    public boolean endsWithJump() {
        return endsWithJump;
    }

    /** Whether steps of this length could pass over a feature. */
    public boolean missedBy(double step) {
        return step > HIDDEN * Collections.min(limits.values());
    }

    /** The longest step from a time, up to the wanted one, that sees all features on its way. */
    public double longestStep(double time, double wanted) {
        double step = wanted;
        for (Map.Entry<Double, Double> span :
                limits.tailMap(limits.floorKey(time), true).entrySet()) {
            if (span.getKey() >= time + step) {
                break;
            }
            step = Math.min(step, Math.max(span.getValue(), span.getKey() - time));
        }
        return step;
    }

    /** The same, with the features whose time depends on the place, or on a u between two values. */
    public double longestStep(double time, double wanted, double least, double greatest) {
        double step = longestStep(time, wanted);
        double margin = BEYOND * Math.max(-least, greatest) + Double.MIN_NORMAL;
        for (Watched one : Double.isFinite(greatest - least + 2 * margin) ? watched : List.<Watched>of()) {
            double end = time + step;
            double quiet = end > time
                    ? one.function.quietUntil(
                            one.region, new Interval(least - margin, greatest + margin), new Interval(time, end))
                    : end;
            step = quiet < end ? quiet - time : step;
        }
        return step;
    }
}

package org.layerfem.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.layerfem.api.model.Period;

/** What the data do in time: when they jump or kink, and when they change so fast that a long step could miss it. */
public final class Events {
    /** Times that are within so many doubles of each other are one. */
    private static final double ROUNDING = 8;

    /** A step may be this share of a narrow feature that it meets. */
    private static final double STEP_SHARE = 0.5;

    /** A step this many times as long as it should be can hide a feature between its stages. */
    private static final double HIDDEN = 4;

    private final NavigableSet<Double> jumps = new TreeSet<>();

    /** From each key on, the longest step. */
    private final TreeMap<Double, Double> limits =
            new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));

    private boolean endsWithJump;

    Events() {}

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
}

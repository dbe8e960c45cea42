package org.layerfem.analysis;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What the results over a run ask of its steps.
 *
 * @param moments the times at which extremes and crossings are decided, which count as outputs do
 * @param firstSteps for the start and each jump of the data, the step with which to set out. Later ones at most double the time since then, so no brief peak is passed over
 */
public record Aims(List<Double> moments, NavigableMap<Double, Double> firstSteps) {
    /** For a run without such results. */
    public static final Aims NONE = new Aims(List.of(), new TreeMap<>());

    /** A moment within this share of the way between two breaks is near the first. */
    private static final double NEAR = 0.1;

    /** The longest step from a time, up to the wanted one. */
    public double longestStep(double time, double wanted) {
        Map.Entry<Double, Double> last = firstSteps.floorEntry(time);
        return last == null ? wanted : Math.min(wanted, Math.max(last.getValue(), time - last.getKey()));
    }

    /** Whether a result is decided at or near the first of two breaks. */
    public boolean isDecidedNear(double from, double until) {
        return moments.stream().anyMatch(moment -> Math.abs(moment - from) < NEAR * (until - from));
    }
}

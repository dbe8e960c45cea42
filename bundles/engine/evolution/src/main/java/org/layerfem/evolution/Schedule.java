package org.layerfem.evolution;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.layerfem.analysis.Events;
import org.layerfem.api.model.Period;

/** The steps of an integration, as runs of equal ones. */
public final class Schedule {
    /** Beside a step, a shorter distance is rounding. */
    private static final double SLIVER = 1e-6;

    private record Run(double start, double end, int steps) {
        double step() {
            return (end - start) / steps;
        }
    }

    private final NavigableMap<Double, Run> runs = new TreeMap<>();
    private int steps;

    Schedule() {}

    /** So many equal steps over a period. */
    public static Schedule even(Period period, int steps) {
        Schedule schedule = new Schedule();
        schedule.add(new Run(period.start(), period.end(), steps));
        return schedule;
    }

    /** This schedule with every step halved. */
    public Schedule halved() {
        Schedule halved = new Schedule();
        runs.values().forEach(run -> halved.add(new Run(run.start, run.end, 2 * run.steps)));
        return halved;
    }

    /** This schedule with the end of every step moved. */
    public Schedule moved(DoubleUnaryOperator map) {
        Schedule moved = new Schedule();
        for (Run run : runs.values()) {
            for (int k = 0; k < run.steps; k++) {
                moved.add(
                        map.applyAsDouble(run.start + k * run.step()),
                        map.applyAsDouble(k + 1 == run.steps ? run.end : run.start + (k + 1) * run.step()));
            }
        }
        return moved;
    }

    /** The mean length of its steps. */
    public double meanStep() {
        return (runs.lastEntry().getValue().end - runs.firstKey()) / steps;
    }

    /** The number of steps. */
    public int steps() {
        return steps;
    }

    private void add(Run run) {
        runs.put(run.start, run);
        steps += run.steps;
    }

    void add(double start, double end) {
        Run last = runs.isEmpty() ? null : runs.lastEntry().getValue();
        if (last != null && Math.abs(end - start - last.step()) < 1e-3 * SLIVER * last.step()) {
            runs.put(last.start, new Run(last.start, end, last.steps + 1));
            steps++;
        } else {
            add(new Run(start, end, 1));
        }
    }

    /** The end of the step in which a time lies, or the stop if that comes before or just after. */
    double next(double time, double stop) {
        Run run = Objects.requireNonNull(runs.floorEntry(time)).getValue();
        double count = Math.floor((time - run.start + Events.resolution(time)) / run.step() + SLIVER) + 1;
        if (count > run.steps) {
            return runs.containsKey(run.end) && run.end < stop ? next(run.end, stop) : stop;
        }
        double end = count == run.steps ? run.end : run.start + count * run.step();
        return end > stop - SLIVER * run.step() - Events.resolution(stop) ? stop : end;
    }
}

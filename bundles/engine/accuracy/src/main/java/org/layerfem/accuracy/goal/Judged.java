package org.layerfem.accuracy.goal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layerfem.accuracy.bars.Estimate;
import org.layerfem.accuracy.bars.Estimates;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.operator.Parallel;

/** A solution with its distance from a target: that of its worst time. */
public record Judged(Estimates solution, Target target, Estimate worst, Target.Miss miss, List<Target.Miss> misses) {
    /** An obstacle. Which part of the bar it is that stays, the message says before it. */
    public static final String NO_GAIN = "no finer mesh or step lessens it";

    /** The floors are computed only if they are needed. */
    public static Judged of(Estimates solution, Target target, Parallel parallel) {
        Judged strict = with(solution.strict(), target, parallel);
        return strict.isMet() || solution.isStrict() ? strict : with(solution, target, parallel);
    }

    private static Judged with(Estimates solution, Target target, Parallel parallel) {
        List<Target.Miss> misses = solution.estimates().stream()
                .map(one -> target.assess(one, solution.floors(), parallel))
                .toList();
        Target.Miss miss = Collections.max(misses, Comparator.comparingDouble(Target.Miss::factor));
        return new Judged(solution, target, solution.estimates().get(misses.indexOf(miss)), miss, misses);
    }

    public boolean isMet() {
        return miss.factor() <= 1;
    }

    /** Whether it meets the target without floors. */
    public boolean isStrictlyMet() {
        return isMet() && solution.isStrict();
    }

    public boolean isBetterThan(@Nullable Judged other) {
        // A result that no mesh can settle must not keep the others on a coarse one.
        boolean isFiner = other != null
                && !target.wanted().results().isEmpty()
                && !other.isMet()
                && solution.isMonotone() == other.solution.isMonotone()
                && solution.last().unknowns() > other.solution.last().unknowns()
                && digits() >= other.digits();
        return other == null || isFiner || miss.factor() < other.miss.factor();
    }

    /** The fewest digits of any number. */
    public int digits() {
        return solution.estimates().stream()
                .mapToInt(one ->
                        Digits.worst(one, solution.floors(), target.wanted()).digits())
                .min()
                .orElseThrow();
    }

    /** The result. If the target is missed, it says by what, and what stopped the search. */
    public Reached<Estimates> reached(String obstacle) {
        Mesh mesh = worst.field().mesh();
        return new Reached<>(
                solution,
                isMet()
                        ? Optional.empty()
                        : Optional.of(target.missed() + ": " + miss.state() + " on " + cells(mesh)
                                + miss.quantity()
                                        .map(quantity -> ", where the greatest part of its bar is "
                                                + worst.greatestPart(quantity))
                                        .orElse("")
                                + ", and " + obstacle));
    }

    public static String cells(Mesh mesh) {
        return mesh.x().cells() + (mesh.dimension() == 1 ? "" : " x " + mesh.y().cells()) + " cells";
    }

    public Judged strict(Parallel parallel) {
        return solution.isStrict() ? this : with(solution.strict(), target, parallel);
    }
}

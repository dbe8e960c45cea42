package org.layerfem.accuracy;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.operator.Parallel;

/** An outcome with its distance from a target: that of its worst time. */
record Judged(Estimates outcome, Target target, Estimate worst, Target.Miss miss, List<Target.Miss> misses) {
    /** The floors are computed only if they are needed. */
    static Judged of(Estimates outcome, Target target, Parallel parallel) {
        Judged strict = with(outcome.strict(), target, parallel);
        return strict.isMet() || outcome.floors().equals(Floors.NONE) ? strict : with(outcome, target, parallel);
    }

    private static Judged with(Estimates outcome, Target target, Parallel parallel) {
        List<Target.Miss> misses = outcome.estimates().stream()
                .map(one -> target.assess(one, outcome.floors(), parallel))
                .toList();
        Target.Miss miss = Collections.max(misses, Comparator.comparingDouble(Target.Miss::factor));
        return new Judged(outcome, target, outcome.estimates().get(misses.indexOf(miss)), miss, misses);
    }

    boolean isMet() {
        return miss.factor() <= 1;
    }

    /** Whether it meets the target without floors. */
    boolean isStrictlyMet() {
        return isMet() && outcome.floors().equals(Floors.NONE);
    }

    boolean isBetterThan(@Nullable Judged other) {
        return other == null || miss.factor() < other.miss.factor();
    }

    /** The fewest digits of any number. */
    int digits() {
        return outcome.estimates().stream()
                .mapToInt(one ->
                        Digits.worst(one, outcome.floors(), target.points()).digits())
                .min()
                .orElseThrow();
    }

    /** The result. If the target is missed, it says by what, and what stopped the search. */
    Reached<Estimates> reached(String obstacle) {
        Mesh mesh = worst.field().mesh();
        return new Reached<>(
                outcome,
                isMet()
                        ? Optional.empty()
                        : Optional.of(target.missed() + ": " + miss.state() + " on " + cells(mesh)
                                + miss.quantity()
                                        .map(quantity -> ", where the greatest part of its bar is "
                                                + worst.greatestPart(quantity))
                                        .orElse("")
                                + ", and " + obstacle));
    }

    static String cells(Mesh mesh) {
        return mesh.x().cells() + (mesh.dimension() == 1 ? "" : " x " + mesh.y().cells()) + " cells";
    }

    Judged strict(Parallel parallel) {
        return outcome.floors().equals(Floors.NONE) ? this : with(outcome.strict(), target, parallel);
    }
}

package org.layerfem.accuracy.highorder;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Problem;
import org.layerfem.evolution.State;
import org.layerfem.sampling.Region;

/**
 * The mean of u along an integration. Where a solution is unstable, each integration leaves it at a time of its own, and all may end in one wrong
 * state. Only their ways there tell.
 */
final class MeanHistory {
    private static final int MOST_TIMES = 2048;

    /** Histories have parted if they differ by this share of the greatest |u| on the way. */
    private static final double APART = 0.05;

    private final Problem problem;
    private final @Nullable MeanHistory leader;
    private final List<Double> times = new ArrayList<>();
    private final List<Double> means = new ArrayList<>();
    private int stride = 1;
    private int steps;
    private double size;

    /** A linear problem needs none, as its errors do not level off. */
    MeanHistory(Problem problem) {
        this(problem, null);
    }

    private MeanHistory(Problem problem, @Nullable MeanHistory leader) {
        this.problem = problem;
        this.leader = leader;
    }

    /** One for an integration whose steps end at the times of this one, among others. */
    MeanHistory follower() {
        return new MeanHistory(problem, this);
    }

    void add(double time, Supplier<Field> solution) {
        boolean isDue = leader == null
                ? ++steps % stride == 0
                : times.size() < leader.times.size()
                        && time
                                >= leader.times.get(times.size())
                                        - 1e-9
                                                * Math.abs(time
                                                        - problem.time()
                                                                .orElseThrow()
                                                                .start());
        if (isDue && !problem.isLinear()) {
            Field field = solution.get();
            times.add(time);
            means.add(new Region(problem, field.mesh()).mean(field.space(), field::coefficient));
            size = Math.max(size, State.sizeOf(field));
        }
        if (leader == null && times.size() == MOST_TIMES) {
            IntStream.range(0, MOST_TIMES / 2)
                    .forEach(k -> List.of(times, means).forEach(list -> list.remove(k)));
            stride *= 2;
        }
    }

    /** The first time at which another has parted from it. */
    OptionalDouble parting(MeanHistory other) {
        return IntStream.range(0, Math.min(means.size(), other.means.size()))
                .filter(k -> Math.abs(means.get(k) - other.means.get(k)) > APART * size)
                .mapToDouble(times::get)
                .findFirst();
    }
}

package org.layerfem.analysis;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.sampling.BoundarySegment;
import org.layerfem.sampling.Finite;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Outline;

/** The joints of periodic sides. */
final class Seams {
    private static final int PARTS = 32;
    private static final double AGREEMENT = 1e-9;

    private Seams() {}

    /** The keys of the data that differ on the two sides across a periodic direction. */
    static List<String> disagreeing(Outline outline, Direction direction) {
        Problem problem = outline.problem();
        Set<String> keys = new LinkedHashSet<>();
        if (!Outline.isPeriodic(problem, direction)) {
            return List.of();
        }
        List<Coordinate> along = Grid.midpoints(problem.domain(direction.other()), PARTS);
        BiConsumer<String, ScalarFunction> compare = (key, function) -> {
            if (differs(problem, direction, along, function)) {
                keys.add(key);
            }
        };
        for (Direction component : problem.directions()) {
            compare.accept(DataFeatures.DIFFUSION, Finite.diffusion(problem, component, component));
            compare.accept(DataFeatures.CONVECTION, Finite.convection(problem, component));
        }
        compare.accept(DataFeatures.REACTION, Finite.reaction(problem));
        compare.accept("problem.source", Finite.source(problem));
        for (BoundarySegment segment : outline.segments()) {
            if (segment.along() == direction
                    && segment.extent().equals(problem.domain(direction))
                    && differs(
                            problem,
                            direction,
                            List.of(new Coordinate(segment.position(), 0)),
                            segment.data(problem))) {
                keys.add(segment.key());
            }
        }
        return List.copyOf(keys);
    }

    private static boolean differs(
            Problem problem, Direction direction, List<Coordinate> along, ScalarFunction function) {
        double size = Grid.along(direction, Grid.ends(problem.domain(direction), PARTS + 1), along)
                .largest(function);
        double[] low = Grid.onSide(problem, direction.low(), along).values(function);
        double[] high = Grid.onSide(problem, direction.high(), along).values(function);
        return IntStream.range(0, low.length).anyMatch(k -> Math.abs(low[k] - high[k]) > AGREEMENT * size);
    }
}

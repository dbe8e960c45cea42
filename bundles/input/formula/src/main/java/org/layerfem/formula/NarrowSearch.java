package org.layerfem.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;

/** Halves boxes until one step of a formula is smooth on each, and lists those on which it varies. */
final class NarrowSearch {
    private static final int MOST_BOXES = 60_000;

    /** A box with less roughness than this was only halved for its neighbour's sake. */
    private static final double NOTICEABLE = 0.1;

    /** A box this much smaller than its distance from a singular point has a cause of its own. */
    private static final double SELF_SIMILAR = 64;

    /** Roughness that is left between neighbouring doubles, above which a formula is not taken for a thin layer. */
    private static final double ROUGHEST = 1e90;

    private final Enclosure enclosure;
    private final int step;
    private final Scale scale;
    private final Rectangle whole;
    private final int[] inputs;
    private final List<Rectangle> smooth = new ArrayList<>();
    private final List<Rectangle> indivisible = new ArrayList<>();
    private double top = Double.NEGATIVE_INFINITY;

    NarrowSearch(Enclosure enclosure, int step, Scale scale, Rectangle whole) {
        this.enclosure = enclosure;
        this.step = step;
        this.scale = scale;
        this.whole = whole;
        inputs = enclosure.inputs(step);
    }

    List<Feature> run() {
        if (roughness(whole) <= 1) {
            return List.of();
        }
        Deque<Rectangle> open = new ArrayDeque<>(List.of(whole));
        for (int visits = 0; visits < MOST_BOXES && !open.isEmpty(); visits++) {
            visit(open.remove(), open);
        }
        if (!open.isEmpty()) {
            // A denominator that vanishes along a curve is felt far away, so the solves see it for themselves.
            boolean singular = scale == Scale.POLE
                    && open.stream().anyMatch(box -> argument(box).contains(0));
            return singular ? List.of() : List.of(open.remove().feature(Feature.Kind.UNRESOLVED));
        }
        return features();
    }

    private void visit(Rectangle box, Deque<Rectangle> open) {
        Bounds centre = scale.level(argument(box.point(0.5, 0.5)));
        top = Double.isFinite(centre.low()) ? Math.max(top, centre.low()) : top;
        double roughness = roughness(box);
        if (roughness < NOTICEABLE || !enclosure.matters(step, box)) {
            return;
        }
        if (roughness <= 1) {
            smooth.add(box);
            return;
        }
        Direction direction = steeper(box);
        if (box.canHalve(direction, whole)) {
            box.addHalves(direction, open);
        } else {
            indivisible.add(box);
        }
    }

    private List<Feature> features() {
        List<Feature> features = new ArrayList<>();
        List<Rectangle> singular = new ArrayList<>();
        for (Rectangle box : indivisible) {
            if (scale == Scale.POLE && argument(box).contains(0)) {
                singular.add(box);
                features.add(shrunk(box).feature(Feature.Kind.BREAK));
            } else {
                addThinnerThanDoubles(box, features);
            }
        }
        for (Rectangle box : smooth) {
            if (roughness(box) >= NOTICEABLE && singular.stream().noneMatch(point -> isGradedTowards(point, box))) {
                features.add(box.feature(Feature.Kind.NARROW));
            }
        }
        return features;
    }

    /** The line or point that an indivisible box stands for. */
    private Rectangle shrunk(Rectangle box) {
        Rectangle result = box;
        for (Direction direction : Direction.values()) {
            if (box.width(direction) < 1e-12 * whole.width(direction)) {
                Rectangle low = result.with(direction, box.low(direction), box.low(direction));
                Rectangle high = result.with(direction, box.high(direction), box.high(direction));
                result = argument(high).least() < argument(low).least() ? high : low;
            }
        }
        return result;
    }

    /** A layer thinner than the gap between doubles lies at one of the gap's ends, and is reached by offsets from both. */
    private void addThinnerThanDoubles(Rectangle box, List<Feature> features) {
        Direction direction = steeper(box);
        double roughness = roughness(box);
        if (!(roughness < ROUGHEST)) {
            return;
        }
        Feature all = box.feature(Feature.Kind.NARROW);
        Coordinate low = all.low(direction);
        Coordinate high = all.high(direction);
        for (double width = box.width(direction) / roughness, count = 0;
                count < 3 && width < box.width(direction);
                width *= 3, count++) {
            features.add(within(all, direction, low, low.plus(width)));
            features.add(within(all, direction, high.plus(-width), high));
        }
        features.add(all);
    }

    private static Feature within(Feature box, Direction direction, Coordinate low, Coordinate high) {
        return direction == Direction.X
                ? Feature.of(box.kind(), low, high, box.low(Direction.Y), box.high(Direction.Y))
                : Feature.of(box.kind(), box.low(Direction.X), box.high(Direction.X), low, high);
    }

    /** Towards a singular point the boxes shrink without end. How far a mesh must follow them is for the solves to say. */
    private static boolean isGradedTowards(Rectangle point, Rectangle box) {
        double size = 0;
        double distance = 0;
        for (Direction direction : Direction.values()) {
            if (point.width(direction) < box.width(direction) * SELF_SIMILAR) {
                size = Math.max(size, box.width(direction));
                distance = Math.max(
                        distance,
                        Math.max(
                                box.low(direction) - point.high(direction),
                                point.low(direction) - box.high(direction)));
            }
        }
        return SELF_SIMILAR * size >= distance;
    }

    /** The direction in which the argument changes more. */
    private Direction steeper(Rectangle box) {
        double alongX = change(box, Direction.X);
        double alongY = change(box, Direction.Y);
        if (alongX != alongY) {
            return alongX > alongY ? Direction.X : Direction.Y;
        }
        return box.width(Direction.X) * whole.width(Direction.Y) > box.width(Direction.Y) * whole.width(Direction.X)
                        || box.width(Direction.Y) == 0
                ? Direction.X
                : Direction.Y;
    }

    /** Both ends count, as x·y does not change along x = 0. */
    private double change(Rectangle box, Direction direction) {
        if (box.width(direction) == 0) {
            return -1;
        }
        return Math.max(
                argument(box.line(direction, 0)).width(),
                argument(box.line(direction, 1)).width());
    }

    private double roughness(Rectangle box) {
        return scale.roughness(argument(box), top);
    }

    private Bounds argument(Rectangle box) {
        enclosure.evaluate(inputs, box);
        return scale.argument(enclosure, step);
    }
}

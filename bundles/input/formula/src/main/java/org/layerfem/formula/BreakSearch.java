package org.layerfem.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;

/** Finds where the test of one step of a formula changes its sign: on lines x = const or y = const, or on curves. */
final class BreakSearch {
    /** With more boxes than this the bounds are too wide to be of use, and signs decide. */
    private static final int MOST_BOXES = 4096;

    /** A curve is followed with boxes of this share of the region. */
    private static final double CURVE_SHARE = 1.0 / 16;

    /** Roots nearer than this, relative to their size, are one root and its rounding. */
    private static final double SAME_ROOT = 1e-13;

    /** Lines across a box, as shares of it. Each is compared with one a little further on. */
    private static final double[] PROBES = {0.0013, 0.3719, 0.6373, 0.9971};

    private static final double PROBE_SHIFT = 0.0011;

    private final Enclosure enclosure;
    private final int step;
    private final Rectangle whole;
    private final int[] inputs;
    private boolean overflowed;

    BreakSearch(Enclosure enclosure, int step, Rectangle whole) {
        this.enclosure = enclosure;
        this.step = step;
        this.whole = whole;
        inputs = enclosure.inputs(step);
    }

    /** The test of an {@code if} is a step of its own, and an equality holds on no area unless another step makes it so. */
    static boolean isSwitch(Node node) {
        return switch (node.operation) {
            case POSITIVE, NOT_NEGATIVE, SIGN, FLOOR, ABS, MIN, MAX, ATAN2, KNOTS -> true;
            default -> false;
        };
    }

    List<Feature> run() {
        if (!mayChange(whole)) {
            return List.of();
        }
        List<Feature> features = new ArrayList<>();
        if (varies(Direction.X) && varies(Direction.Y)) {
            crossedBoxes().forEach(box -> classify(box, features));
        } else {
            Direction direction = varies(Direction.X) ? Direction.X : Direction.Y;
            brackets(direction).stream()
                    .flatMap(box -> roots(box, direction).stream())
                    .forEach(root ->
                            features.add(whole.with(direction, root, root).feature(Feature.Kind.BREAK)));
        }
        return overflowed ? List.of(whole.feature(Feature.Kind.UNRESOLVED)) : features;
    }

    /** Boxes that hold all roots. A table with a linear argument has a tiny one around each knot, however many there are. */
    private List<Rectangle> brackets(Direction direction) {
        Node node = enclosure.step(step).node;
        double slope =
                node.operation == Operation.KNOTS ? Differentiation.of(node, direction.toString()).number : Double.NaN;
        if (!(Math.abs(slope) > 0) || IntStream.of(inputs).anyMatch(k -> isSwitch(enclosure.step(k).node))) {
            return List.of(whole);
        }
        enclosure.evaluate(inputs, whole.point(0, 0));
        double start = enclosure.argument(step, 0).low();
        double low = whole.low(direction);
        double high = whole.high(direction);
        List<Rectangle> boxes = new ArrayList<>();
        for (double knot : node.lookup().knots().places) {
            double root = low + (knot - start) / slope;
            double margin =
                    8 * Math.ulp(Math.abs(low) + Math.abs(root) + (Math.abs(knot) + Math.abs(start)) / Math.abs(slope));
            if (root + margin > low && root - margin < high) {
                boxes.add(whole.with(direction, Math.max(low, root - margin), Math.min(high, root + margin)));
            }
        }
        return boxes;
    }

    private boolean varies(Direction direction) {
        Node node = enclosure.step(step).node;
        return whole.width(direction) > 0 && node.dependsOn(direction);
    }

    /** The places along a direction at which the test changes, each to the nearest double. */
    private List<Double> roots(Rectangle line, Direction direction) {
        List<Double> roots = new ArrayList<>();
        List<Rectangle> open = List.of(line);
        while (!open.isEmpty()) {
            List<Rectangle> halves = new ArrayList<>();
            for (Rectangle box : open) {
                if (!mayChange(box) || (open.size() > MOST_BOXES && !changesAtCorners(box))) {
                    continue;
                }
                if (box.canHalve(direction, whole)) {
                    box.addHalves(direction, halves);
                } else if (changesAtCorners(box) && matters(box, direction)) {
                    boolean highIsNearer = test(box.point(1, 1)).least()
                            < test(box.point(0, 0)).least();
                    roots.add(highIsNearer ? box.high(direction) : box.low(direction));
                }
            }
            overflowed |= halves.size() > 4 * MOST_BOXES;
            open = overflowed ? List.of() : halves;
        }
        Collections.sort(roots);
        List<Double> distinct = new ArrayList<>();
        for (double root : roots) {
            if (distinct.isEmpty() || !isSame(root, distinct.get(distinct.size() - 1))) {
                distinct.add(root);
            }
        }
        return distinct;
    }

    private boolean matters(Rectangle gap, Direction direction) {
        return enclosure.matters(
                step, gap.with(direction, Math.nextDown(gap.low(direction)), Math.nextUp(gap.high(direction))));
    }

    private static boolean isSame(double a, double b) {
        return Math.abs(a - b) <= SAME_ROOT * Math.abs(a);
    }

    /** Small boxes that cover all changes. One without a change between its corners is halved, as it may hold a tiny island. */
    private List<Rectangle> crossedBoxes() {
        List<Rectangle> crossed = new ArrayList<>();
        List<Rectangle> open = List.of(whole);
        while (!open.isEmpty()) {
            List<Rectangle> halves = new ArrayList<>();
            for (Rectangle box : open) {
                if (!mayChange(box) || !enclosure.matters(step, box)) {
                    continue;
                }
                double shareX = box.width(Direction.X) / whole.width(Direction.X);
                double shareY = box.width(Direction.Y) / whole.width(Direction.Y);
                Direction longer = shareX >= shareY ? Direction.X : Direction.Y;
                if (open.size() > MOST_BOXES || (Math.max(shareX, shareY) <= CURVE_SHARE && changesAtCorners(box))) {
                    crossed.add(box);
                } else if (box.canHalve(longer, whole)) {
                    box.addHalves(longer, halves);
                }
            }
            open = halves;
        }
        return crossed;
    }

    /** A root that stays where it is on a neighbouring line belongs to a straight break. Any other belongs to a curve. */
    private void classify(Rectangle box, List<Feature> features) {
        boolean curved = false;
        for (Direction direction : Direction.values()) {
            Set<Double> straight = new TreeSet<>();
            for (int probe = 0; probe < PROBES.length && !curved; probe++) {
                List<Double> roots = roots(box.line(direction, PROBES[probe]), direction);
                List<Double> beside =
                        roots.isEmpty() ? roots : roots(box.line(direction, PROBES[probe] + PROBE_SHIFT), direction);
                for (double root : roots) {
                    if (beside.contains(root)) {
                        straight.add(root);
                    } else {
                        curved = true;
                    }
                }
            }
            straight.forEach(
                    root -> features.add(box.with(direction, root, root).feature(Feature.Kind.BREAK)));
        }
        if (curved) {
            features.add(box.feature(Feature.Kind.CURVE));
        }
    }

    private boolean changesAtCorners(Rectangle box) {
        double first = Math.signum(test(box.point(0, 0)).low());
        return first != Math.signum(test(box.point(1, 1)).low())
                || first != Math.signum(test(box.point(0, 1)).low())
                || first != Math.signum(test(box.point(1, 0)).low());
    }

    private boolean mayChange(Rectangle box) {
        Bounds test = test(box);
        return test.contains(0) && !test.isZero();
    }

    private Bounds test(Rectangle box) {
        enclosure.evaluate(inputs, box);
        return test(enclosure, step);
    }

    /** What changes its sign where a switch does, as last evaluated. atan2(y, x) jumps where y does and x is negative. */
    static Bounds test(Enclosure enclosure, int step) {
        Bounds first = enclosure.argument(step, 0);
        return switch (enclosure.step(step).node.operation) {
            case MIN, MAX -> first.minus(enclosure.argument(step, 1));
            case ATAN2 -> enclosure.argument(step, 1).low() < 0 ? first : new Bounds(0, 0);
            case FLOOR -> steps(first);
            case KNOTS -> enclosure.step(step).node.lookup().knots().test(first);
            default -> first;
        };
    }

    /** A test that changes its sign at each whole number, and is least just there. */
    private static Bounds steps(Bounds argument) {
        double whole = Math.floor(argument.low());
        double test = (whole % 2 == 0 ? 1 : -1) * (argument.low() - whole + Double.MIN_NORMAL);
        return whole == Math.floor(argument.high()) ? Bounds.of(test, test) : Bounds.ALL;
    }
}

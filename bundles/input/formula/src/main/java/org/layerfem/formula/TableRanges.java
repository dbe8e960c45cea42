package org.layerfem.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.InputException;

/** Finds a place and time at which a formula asks a table for a value that it does not have. */
final class TableRanges {
    private static final int MOST_BOXES = 2000;

    private record Box(Rectangle place, Bounds time, int depth) {}

    private TableRanges() {}

    /** Arguments that depend on the solution are left to the solve. */
    static void require(Node root, Rectangle region, Bounds span, BiPredicate<Double, Double> isInside) {
        if (root.inOrder().stream().noneMatch(node -> node.operation == Operation.TABLE)) {
            return;
        }
        Program program = new Program(root);
        Enclosure enclosure = new Enclosure(program);
        for (int k = 0; k < program.steps.size(); k++) {
            Node node = program.steps.get(k).node;
            for (int which = 0;
                    node.operation == Operation.TABLE
                            && which < node.lookup().table().table.arity();
                    which++) {
                if ((node.arguments.get(which).dependence & Node.ON_SOLUTION) == 0) {
                    search(enclosure, k, which, new Box(region, span, 0), isInside);
                }
            }
        }
    }

    private static void search(
            Enclosure enclosure, int step, int which, Box whole, BiPredicate<Double, Double> isInside) {
        Interpolant table = enclosure.step(step).node.lookup().table();
        Deque<Box> open = new ArrayDeque<>(List.of(whole));
        for (int count = 0; count < MOST_BOXES && !open.isEmpty(); count++) {
            Box box = open.remove();
            if (!mayRefuse(enclosure, step, which, box)) {
                continue;
            }
            for (int corner = 7; corner >= 0; corner--) {
                Rectangle point = box.place.point(corner & 1, corner >> 1 & 1);
                double time = corner < 4 ? box.time.low() : box.time.high();
                if (isInside.test(point.x0(), point.y0())
                        && mayRefuse(enclosure, step, which, new Box(point, Bounds.of(time, time), 0))
                        && enclosure.argument(step, which).width() == 0) {
                    throw new InputException(
                            "",
                            table.refusal(which, enclosure.argument(step, which).low()));
                }
            }
            addHalves(box, open);
        }
    }

    /** A factor 0 does not hide a missing value, but a branch of an if that is not taken does. */
    private static boolean mayRefuse(Enclosure enclosure, int step, int which, Box box) {
        Interpolant table = enclosure.step(step).node.lookup().table();
        enclosure.setState(box.time, Bounds.ALL);
        return enclosure.isReached(step, box.place)
                && (table.refuses(which, enclosure.argument(step, which).low())
                        || table.refuses(which, enclosure.argument(step, which).high()));
    }

    private static void addHalves(Box box, Deque<Box> open) {
        Direction direction = box.depth % 3 == 0 ? Direction.X : Direction.Y;
        if (box.depth % 3 == 2 && box.time.width() > 0) {
            double middle = (box.time.low() + box.time.high()) / 2;
            open.add(new Box(box.place, Bounds.of(box.time.low(), middle), box.depth + 1));
            open.add(new Box(box.place, Bounds.of(middle, box.time.high()), box.depth + 1));
        } else if (box.depth % 3 < 2 && box.place.width(direction) > 0) {
            List<Rectangle> halves = new ArrayList<>();
            box.place.addHalves(direction, halves);
            halves.forEach(half -> open.add(new Box(half, box.time, box.depth + 1)));
        } else {
            open.add(new Box(box.place, box.time, box.depth + 1));
        }
    }
}

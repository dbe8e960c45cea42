package org.layerfem.formula;

import java.util.Collection;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;

/** [x0, x1] × [y0, y1]. Either extent may be 0. */
record Rectangle(double x0, double x1, double y0, double y1) {
    /** Halving ends at this share of the first box, which is below the thinnest layer of any ε. */
    private static final double LEAST_SHARE = 1e-110;

    static Rectangle of(Feature box) {
        return new Rectangle(
                box.low(Direction.X).value(),
                box.high(Direction.X).value(),
                box.low(Direction.Y).value(),
                box.high(Direction.Y).value());
    }

    double low(Direction direction) {
        return direction == Direction.X ? x0 : y0;
    }

    double high(Direction direction) {
        return direction == Direction.X ? x1 : y1;
    }

    double width(Direction direction) {
        return high(direction) - low(direction);
    }

    /** The coordinate at a share of the way across. */
    double at(Direction direction, double share) {
        return share == 1 ? high(direction) : low(direction) + share * width(direction);
    }

    Rectangle with(Direction direction, double low, double high) {
        return direction == Direction.X ? new Rectangle(low, high, y0, y1) : new Rectangle(x0, x1, low, high);
    }

    /** The line in the given direction, at a share of the way across. */
    Rectangle line(Direction direction, double share) {
        double place = at(direction.other(), share);
        return with(direction.other(), place, place);
    }

    Rectangle point(double shareX, double shareY) {
        return line(Direction.X, shareY).line(Direction.Y, shareX);
    }

    boolean canHalve(Direction direction, Rectangle whole) {
        double middle = at(direction, 0.5);
        return low(direction) < middle
                && middle < high(direction)
                && width(direction) > LEAST_SHARE * whole.width(direction);
    }

    void addHalves(Direction direction, Collection<Rectangle> boxes) {
        boxes.add(with(direction, low(direction), at(direction, 0.5)));
        boxes.add(with(direction, at(direction, 0.5), high(direction)));
    }

    Feature feature(Feature.Kind kind) {
        return Feature.of(
                kind, new Coordinate(x0, 0), new Coordinate(x1, 0), new Coordinate(y0, 0), new Coordinate(y1, 0));
    }
}

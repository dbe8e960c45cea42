package org.layerfem.solver;

import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.LinearSystem;

/** The two indices of a coefficient in one int. Each is below 2¹⁶, as the whole grid must fit an array. */
final class GridPoint {
    private GridPoint() {}

    static int of(int i, int j) {
        return j << 16 | i;
    }

    static int i(int point) {
        return point & 0xffff;
    }

    static int j(int point) {
        return point >>> 16;
    }

    /** The first of the points that a periodic system joins. */
    static int original(LinearSystem system, int point) {
        Space space = system.space();
        return of(
                system.isPeriodic(Direction.X) ? i(point) % (space.size(Direction.X) - 1) : i(point),
                system.isPeriodic(Direction.Y) ? j(point) % (space.size(Direction.Y) - 1) : j(point));
    }

    /** Its place in a grid of coefficients. */
    static int index(int point, int gridWidth) {
        return j(point) * gridWidth + i(point);
    }
}

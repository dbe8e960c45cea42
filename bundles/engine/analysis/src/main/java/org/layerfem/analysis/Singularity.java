package org.layerfem.analysis;

import java.util.List;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.sampling.BoundarySegment;
import org.layerfem.sampling.Grid;

/** A point at which the gradient of the solution is unbounded.
 *
 * @param segments those that meet there. A jump has two, which may be one and the same
 * @param size the step of a jump, or the strength of a source; 0 for a corner */
public record Singularity(Kind kind, Coordinate x, Coordinate y, List<BoundarySegment> segments, double size) {
    /** What causes it. */
    public enum Kind {
        /** The Dirichlet data jump. The solution is bounded, but its energy is not. */
        JUMP,
        /** A point source in two dimensions or on the axis. Neither is bounded. */
        SOURCE,
        /** A re-entrant corner, the end of a Dirichlet part, or a corner of a material. Both are bounded. */
        CORNER
    }

    /** One coordinate. */
    public Coordinate at(Direction direction) {
        return direction == Direction.X ? x : y;
    }

    /** Whether it lies at a point. */
    public boolean isAt(double px, double py) {
        return Grid.isSame(x.value(), px) && Grid.isSame(y.value(), py);
    }

    /** What happens where, for a message. */
    public String describe(Problem problem) {
        return switch (kind) {
                    case JUMP -> "the boundary values jump at ";
                    case SOURCE -> "a point source lies at ";
                    case CORNER -> "the solution is singular at ";
                }
                + Grid.describe(problem, x, y);
    }
}

package org.layerfem.sampling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Problem;

/** The domain as the rectangles between the lines of all holes' edges, each with the connected body that it belongs to. */
final class Blocks {
    static final int HOLE = -1;

    private static final int UNSEEN = -2;

    final List<Double> xs;
    final List<Double> ys;
    final int bodies;

    private final int[][] body;

    Blocks(Problem problem) {
        xs = lines(problem, Direction.X);
        ys = lines(problem, Direction.Y);
        body = new int[xs.size() - 1][ys.size() - 1];
        for (int i = 0; i < body.length; i++) {
            for (int j = 0; j < body[i].length; j++) {
                body[i][j] = problem.contains(middle(xs, i), middle(ys, j)) ? UNSEEN : HOLE;
            }
        }
        int count = 0;
        for (int i = 0; i < body.length; i++) {
            for (int j = 0; j < body[i].length; j++) {
                if (body[i][j] == UNSEEN) {
                    flood(problem, i, j, count++);
                }
                if (i > 0
                        && j > 0
                        && isHole(i, j) == isHole(i - 1, j - 1)
                        && isHole(i - 1, j) == isHole(i, j - 1)
                        && isHole(i, j) != isHole(i - 1, j)) {
                    throw new InputException(
                            "problem.holes",
                            "two holes touch only at the point (" + xs.get(i) + ", " + ys.get(j)
                                    + "); make them overlap, or leave a gap");
                }
            }
        }
        if (count == 0) {
            throw new InputException("problem.holes", "they cover the whole domain");
        }
        bodies = count;
    }

    private static List<Double> lines(Problem problem, Direction direction) {
        Interval domain = problem.domain(direction);
        return Outline.distinct(
                domain,
                problem.holes().stream()
                        .flatMap(hole -> Stream.of(
                                hole.extent(direction).low(),
                                hole.extent(direction).high())));
    }

    private static Coordinate middle(List<Double> lines, int k) {
        return new Coordinate((lines.get(k) + lines.get(k + 1)) / 2, 0);
    }

    private void flood(Problem problem, int startX, int startY, int number) {
        Deque<int[]> open = new ArrayDeque<>(List.of(new int[] {startX, startY}));
        while (!open.isEmpty()) {
            int[] block = open.pop();
            int i = Outline.isPeriodic(problem, Direction.X) ? Math.floorMod(block[0], body.length) : block[0];
            int j = Outline.isPeriodic(problem, Direction.Y) ? Math.floorMod(block[1], body[0].length) : block[1];
            if (body(i, j) == UNSEEN) {
                body[i][j] = number;
                open.addAll(List.of(
                        new int[] {i - 1, j}, new int[] {i + 1, j}, new int[] {i, j - 1}, new int[] {i, j + 1}));
            }
        }
    }

    private boolean isHole(int i, int j) {
        return body[i][j] == HOLE;
    }

    /** Outside the domain it is {@link #HOLE} too. */
    int body(int i, int j) {
        return i < 0 || j < 0 || i >= body.length || j >= body[0].length ? HOLE : body[i][j];
    }

    int body(Direction normal, int across, int along) {
        return normal == Direction.X ? body(across, along) : body(along, across);
    }

    List<Double> lines(Direction direction) {
        return direction == Direction.X ? xs : ys;
    }
}

package org.layerfem.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.layerfem.api.Solution;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;

/** The grid of the p + 1 equidistant nodes of each cell, with shared nodes once. */
record Nodes(Problem problem, Mesh mesh, int degree, List<Coordinate> xs, List<Coordinate> ys) {
    static Nodes of(Solution solution) {
        Field field = solution.field();
        Mesh mesh = field.mesh();
        return new Nodes(
                solution.discretisation().run().problem(),
                mesh,
                field.degree(),
                along(mesh.x(), field.degree()),
                mesh.dimension() == 1 ? List.of(mesh.y().vertex(0)) : along(mesh.y(), field.degree()));
    }

    private static List<Coordinate> along(Axis axis, int degree) {
        List<Coordinate> nodes = new ArrayList<>(axis.points(IntStream.range(0, degree)
                .mapToDouble(k -> (2.0 * k - degree) / degree)
                .toArray()));
        nodes.add(axis.vertex(axis.cells()));
        return nodes;
    }

    /** Whether a cell lies in no hole. */
    boolean isActive(int cellX, int cellY) {
        return problem.holes().isEmpty()
                || problem.contains(mesh.x().point(cellX, 0), mesh.y().point(cellY, 0));
    }

    /** Whether a node belongs to such a cell. */
    boolean isUsed(int i, int j) {
        if (problem.holes().isEmpty()) {
            return true;
        }
        IntBinaryOperator cell = (node, cells) -> Math.max(0, Math.min(cells - 1, node / degree));
        return IntStream.range(0, 4)
                .anyMatch(corner -> isActive(
                        cell.applyAsInt(i - corner % 2, mesh.x().cells()),
                        cell.applyAsInt(j - corner / 2, mesh.y().cells())));
    }

    /** Whether a point has the domain beside it. */
    static boolean isInDomain(Problem problem, Coordinate x, Coordinate y) {
        return problem.holes().isEmpty()
                || IntStream.range(0, 4)
                        .anyMatch(corner -> problem.contains(
                                x.plus((corner % 2 - 0.5)
                                        * 1e-15
                                        * problem.domain(Direction.X).length()),
                                y.plus((corner < 2 ? -0.5 : 0.5)
                                        * 1e-15
                                        * problem.domain(Direction.Y).length())));
    }
}

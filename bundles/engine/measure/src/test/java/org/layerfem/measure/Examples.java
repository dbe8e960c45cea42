package org.layerfem.measure;

import java.util.List;
import java.util.function.Function;
import org.layerfem.api.CaseText;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.LayerKind;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Parallel;
import org.layerfem.casefile.CaseFile;
import org.layerfem.interpolation.GaussLobatto;

/** Problems and fields for the tests, without a solver. */
final class Examples {
    private Examples() {}

    static Problem problem(String... settings) {
        return CaseFile.parse(new CaseText("case.toml", "[problem]\neps = 1", List.of(settings)))
                .study()
                .problems()
                .get(0);
    }

    /** The interpolant of the exact solution on a uniform mesh. */
    static Field interpolant(Problem problem, int cells, int degree) {
        Function<Direction, Axis> axis = direction -> Axis.builder(problem.domain(direction))
                .addUniform(LayerKind.NONE, cells, problem.domain(direction).length())
                .build();
        Space space = Space.of(
                problem.dimension() == 1
                        ? Mesh.of(axis.apply(Direction.X))
                        : new Mesh(axis.apply(Direction.X), axis.apply(Direction.Y)),
                degree);
        return new GaussLobatto().interpolate(problem.exact().orElseThrow(), space, Parallel.sequential());
    }
}

package org.layerfem.assembly;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Function;
import org.layerfem.api.Monitor;
import org.layerfem.api.model.Axis;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.LayerKind;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Derivative;
import org.layerfem.api.operator.Parallel;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Solver;
import org.layerfem.api.operator.Stabilisation;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.assembly.solve.CheckedSolve;
import org.layerfem.solver.NestedDissection;

/** Small systems for the tests, with the tuned solver and no framework. */
final class Systems {
    static final Solver SOLVER = new NestedDissection();

    private Systems() {}

    static Space uniform(Problem problem, int cells, int degree) {
        Function<Direction, Axis> axis = direction -> Axis.builder(problem.domain(direction))
                .addUniform(LayerKind.NONE, cells, problem.domain(direction).length())
                .build();
        return Space.of(new Mesh(axis.apply(Direction.X), axis.apply(Direction.Y)), degree);
    }

    static Stabilisation.Terms streamline(double delta) {
        return cell -> {
            cell.addResidual(delta, cell.convection(Direction.X), Derivative.DX);
            cell.addResidual(delta, cell.convection(Direction.Y), Derivative.DY);
        };
    }

    /** Settings that only take warnings. */
    static Settings warningsTo(List<String> warnings) {
        return (Settings) Proxy.newProxyInstance(
                Settings.class.getClassLoader(),
                new Class<?>[] {Settings.class},
                (proxy, method, arguments) -> warnings.add((String) arguments[0]));
    }

    static Field solve(Assembly system, Solver solver, List<String> warnings) {
        return new CheckedSolve(system, warningsTo(warnings), Parallel.sequential(), new Monitor() {}).with(solver);
    }
}

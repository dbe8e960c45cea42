package org.layerfem.monotone.balance;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.StateFunction;
import org.layerfem.api.model.StateFunction.Variable;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Work;

/** One of the problem's functions on a grid. What does not depend on u is computed once for each time. */
final class Datum {
    /** A call costs as much as so many values. */
    private static final int OVERHEAD = 30;

    final ScalarFunction given;
    final boolean usesU;
    final boolean usesTime;
    private final Equation equation;
    private final StateFunction function;
    private final Grid grid;
    private final StateFunction.States states;
    private final int size;
    private final double cost;
    private double[] kept = new double[0];
    private double keptTime;
    private @Nullable Datum slope;

    Datum(Equation equation, ScalarFunction given, Grid grid) {
        this.equation = equation;
        this.given = given;
        this.grid = grid;
        function = StateFunction.of(given);
        usesU = function.uses(Variable.U);
        usesTime = function.uses(Variable.T);
        states = function.prepare(grid.xs(), grid.ys());
        size = grid.xs().size() * grid.ys().size();
        cost = Work.ofValue(given) * (size + OVERHEAD);
    }

    /** The values, which the caller must not change. */
    double[] at(double time, double[] u) {
        if (usesU || kept.length == 0 || (usesTime && time != keptTime)) {
            equation.work.spend(cost);
            kept = new double[size];
            keptTime = time;
            states.fill(time, u, u, u, kept);
        }
        return kept;
    }

    /** Whether it is 0 whatever the state. */
    boolean vanishes() {
        return !usesU && !usesTime && Grid.largest(at(0, new double[size])) == 0;
    }

    /** The derivative in u. */
    Datum slope() {
        if (slope == null) {
            slope = new Datum(equation, function.slope(Variable.U), grid);
        }
        return slope;
    }

    /** The same function at so many copies of one of its points. */
    Datum atPoint(int point, int copies) {
        int width = grid.xs().size();
        return new Datum(
                equation,
                given,
                new Grid(
                        Collections.nCopies(copies, grid.xs().get(point % width)),
                        List.of(grid.ys().get(point / width))));
    }
}

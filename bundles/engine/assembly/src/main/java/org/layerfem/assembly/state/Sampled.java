package org.layerfem.assembly.state;

import java.util.EnumMap;
import java.util.Map;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.StateFunction;
import org.layerfem.api.model.StateFunction.Variable;
import org.layerfem.notation.Numbers;
import org.layerfem.sampling.Admissible;
import org.layerfem.sampling.Finite;
import org.layerfem.sampling.Grid;

/** One of a problem's functions on some points, in whatever state it is asked for. For one thread. */
final class Sampled {
    final boolean varies;
    final boolean usesSolution;
    final StateFunction function;

    private final Problem problem;
    private final Admissible admissible;
    private final String key;
    private final Grid points;

    private final StateFunction.States states;
    private final Map<Variable, StateFunction.States> slopes = new EnumMap<>(Variable.class);

    Sampled(Problem problem, Admissible admissible, ScalarFunction given, String key, Grid points) {
        this.admissible = admissible;
        this.problem = problem;
        this.key = key;
        this.points = points;
        function = StateFunction.of(given);
        usesSolution = function.usesSolution();
        varies = varies(function);
        states = (varies ? function : StateFunction.of(Finite.of(problem, given, key)))
                .prepare(points.xs(), points.ys());
    }

    static boolean varies(ScalarFunction function) {
        return StateFunction.of(function).usesSolution()
                || StateFunction.of(function).uses(Variable.T);
    }

    /** Values that are not finite are bad input, unless they depend on the solution. The state holds u, uₓ and u_y. */
    void fill(double time, double[][] state, double[] out) {
        states.fill(time, confined(state[0]), state[1], state[2], out);
        if (varies && !usesSolution && !Double.isFinite(Grid.largest(out))) {
            try {
                System.arraycopy(points.values(Finite.of(problem, function.at(time), key)), 0, out, 0, out.length);
            } catch (InputException e) {
                throw new InputException(key, "at t = " + Numbers.brief(time) + ", " + e.reason());
            }
        }
    }

    /** Its derivative in a variable. An infinite one, as that of √u at 0, is no guide and counts as 0. */
    void fillSlope(Variable variable, double time, double[][] state, double[] out) {
        slopes.computeIfAbsent(variable, unused -> function.slope(variable).prepare(points.xs(), points.ys()))
                .fill(time, confined(state[0]), state[1], state[2], out);
        for (int k = 0; k < out.length; k++) {
            boolean isHeld = variable == Variable.U && admissible.nearest(state[0][k]) != state[0][k];
            out[k] = Double.isFinite(out[k]) && !isHeld ? out[k] : 0;
        }
    }

    private double[] confined(double[] u) {
        if (!usesSolution || !admissible.isBounded()) {
            return u;
        }
        double[] confined = new double[u.length];
        for (int k = 0; k < u.length; k++) {
            confined[k] = admissible.nearest(u[k]);
        }
        return confined;
    }
}

package org.layerfem.formula;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.StateFunction;
import org.layerfem.formula.Program.Step;

/** A program on one grid in many states. The steps that do not depend on the state are computed once, and each on no more points than it needs. */
final class StateEvaluation implements StateFunction.States {
    private final List<Step> steps;
    private final int width;
    private final int height;

    /** For each step that depends on the state, its arguments that do not. */
    private final @Nullable Values[][] fixed;

    /** The steps that depend on the time and not on the solution, as of the last call. An iteration stays at one time. */
    private final @Nullable Values[] ofTime;

    private double time = Double.NaN;

    StateEvaluation(Program program, List<Coordinate> xs, List<Coordinate> ys) {
        steps = program.steps;
        width = xs.size();
        height = ys.size();
        fixed = new Values[steps.size()][];
        ofTime = new Values[steps.size()];
        @Nullable Values[] known = new Values[steps.size()];
        for (int k = 0; k < known.length; k++) {
            Step step = steps.get(k);
            fixed[k] = new Values[step.arguments.length];
            if (varies(k)) {
                for (int which = 0; which < step.arguments.length; which++) {
                    fixed[k][which] = varies(step.arguments[which]) ? null : argument(k, which, known);
                }
            } else {
                known[k] = step.node.isNumber()
                        ? Values.constant(step.node.number, 1)
                        : step.node.operation == Operation.VARIABLE
                                ? Values.of(step.node.dependence == Node.ON_X ? xs : ys)
                                : apply(k, known);
            }
        }
    }

    private boolean varies(int k) {
        return (steps.get(k).node.dependence & Node.ON_STATE) != 0;
    }

    /** The directions in which a step has several values. */
    private int shape(int k) {
        return usesSolution(k) ? Program.ON_BOTH : steps.get(k).node.dependence & Program.ON_BOTH;
    }

    @Override
    public void fill(double t, double[] u, double[] ux, double[] uy, double[] out) {
        @Nullable Values[] known = ofTime.clone();
        for (int k = 0; k < known.length; k++) {
            if (usesSolution(k) || (varies(k) && t != time)) {
                known[k] = switch (steps.get(k).node.name) {
                    case "t" -> Values.constant(t, 1);
                    case "u" -> new Values(u);
                    case "ux" -> new Values(ux);
                    case "uy" -> new Values(uy);
                    default -> apply(k, known);
                };
                release(k, known);
            }
        }
        time = t;
        int last = known.length - 1;
        ofTime[last] = usesSolution(last) ? null : known[last];
        System.arraycopy(
                widened(Objects.requireNonNull(known[last]), shape(last), Program.ON_BOTH).base,
                0,
                out,
                0,
                width * height);
    }

    /** Keeps the arguments that the next call may need again, and lets go of those that no later step reads. */
    private void release(int k, @Nullable Values[] known) {
        for (int argument : steps.get(k).arguments) {
            ofTime[argument] = usesSolution(k) && !usesSolution(argument) ? known[argument] : ofTime[argument];
        }
        for (int argument : steps.get(k).arguments) {
            known[argument] = steps.get(argument).lastUse == k ? null : known[argument];
        }
    }

    private boolean usesSolution(int k) {
        return (steps.get(k).node.dependence & Node.ON_SOLUTION) != 0;
    }

    private Values apply(int k, @Nullable Values[] known) {
        Step step = steps.get(k);
        Values a = argument(k, 0, known);
        Values values = Values.apply(
                step.node,
                a,
                step.arguments.length > 1 ? argument(k, 1, known) : a,
                step.arguments.length > 2 ? argument(k, 2, known) : a,
                null);
        return step.mayCancel ? values : values.summed();
    }

    private Values argument(int k, int which, @Nullable Values[] known) {
        Values kept = fixed[k][which];
        int step = steps.get(k).arguments[which];
        return kept != null ? kept : widened(Objects.requireNonNull(known[step]), shape(step), shape(k));
    }

    private Values widened(Values values, int from, int to) {
        int count = ((to & Node.ON_X) != 0 ? width : 1) * ((to & Node.ON_Y) != 0 ? height : 1);
        return values.base.length == count
                ? values
                : from == 0 ? Values.constant(values.base[0], count) : values.spread(from, 0, width, 0, height);
    }
}

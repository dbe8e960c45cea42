package org.layerfem.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Samples;
import org.layerfem.formula.Program.Step;

/** A program on a tensor grid. Its parts in x alone or y alone are computed once per line, the rest block by block. */
final class GridEvaluation implements Samples {
    private static final int RUN = 8192;

    private final List<Step> steps;
    private final @Nullable Values[] lines;
    private final @Nullable Values[] summedLines;
    private final int[] gridSteps;

    /** One long row shares nothing between its points, so it is evaluated in runs that stay in the cache. */
    static Samples of(Program program, List<Coordinate> xs, List<Coordinate> ys) {
        if (ys.size() > 1 || xs.size() <= RUN) {
            return new GridEvaluation(program, xs, ys);
        }
        return (x0, x1, y0, y1, out) -> {
            double[] run = new double[Math.min(RUN, x1 - x0)];
            for (int start = x0; start < x1 && y0 < y1; start += RUN) {
                int count = Math.min(RUN, x1 - start);
                new GridEvaluation(program, xs.subList(start, start + count), ys).fill(0, count, 0, 1, run);
                System.arraycopy(run, 0, out, start - x0, count);
            }
        };
    }

    private GridEvaluation(Program program, List<Coordinate> xs, List<Coordinate> ys) {
        steps = program.steps;
        lines = new Values[steps.size()];
        summedLines = new Values[steps.size()];
        int[] mixed = new int[steps.size()];
        int count = 0;
        for (int k = 0; k < lines.length; k++) {
            Step step = steps.get(k);
            if (step.node.dependence == Program.ON_BOTH) {
                mixed[count++] = k;
            } else if (step.node.dependence != 0) {
                evaluateOnLine(k, step.node.dependence == Node.ON_X ? xs : ys);
            }
        }
        gridSteps = Arrays.copyOf(mixed, count);
    }

    private void evaluateOnLine(int k, List<Coordinate> points) {
        Step step = steps.get(k);
        Values values = step.node.operation == Operation.VARIABLE
                ? Values.of(points)
                : apply(
                        step,
                        argument -> steps.get(argument).node.isNumber()
                                ? steps.get(argument).constant(points.size())
                                : line(argument),
                        spare(k, lines));
        lines[k] = step.mayCancel ? values : values.summed();
        summedLines[k] = step.feedsGrid ? line(k).summed() : null;
        for (int argument : step.arguments) {
            if (steps.get(argument).lastUse == k && !steps.get(argument).feedsGrid) {
                lines[argument] = null;
            }
        }
    }

    @Override
    public void fill(int x0, int x1, int y0, int y1, double[] out) {
        int last = steps.size() - 1;
        if (gridSteps.length == 0) {
            Values.spread(line(last).base, steps.get(last).node.dependence, x0, x1, y0, y1, out);
        } else if (isOuterProduct(steps.get(last))) {
            outerProduct(steps.get(last), x0, x1, y0, y1, out);
        } else {
            double[] values = evaluateOnBlock(x0, x1, y0, y1);
            System.arraycopy(values, 0, out, 0, values.length);
        }
    }

    private double[] evaluateOnBlock(int x0, int x1, int y0, int y1) {
        int count = (x1 - x0) * (y1 - y0);
        @Nullable Values[] block = new Values[steps.size()];
        IntFunction<Values> argumentValues = argument -> {
            Node node = steps.get(argument).node;
            return node.dependence == Program.ON_BOTH
                    ? Objects.requireNonNull(block[argument])
                    : node.isNumber()
                            ? Values.constant(node.number, count)
                            : line(argument).spread(node.dependence, x0, x1, y0, y1);
        };
        for (int k : gridSteps) {
            Step step = steps.get(k);
            Values values = isOuterProduct(step)
                    ? new Values(outerProduct(step, x0, x1, y0, y1, new double[count]))
                    : apply(step, argumentValues, spare(k, block));
            block[k] = step.mayCancel ? values : values.summed();
            for (int argument : step.arguments) {
                if (steps.get(argument).lastUse == k) {
                    block[argument] = null;
                }
            }
        }
        return Objects.requireNonNull(block[steps.size() - 1]).base;
    }

    /** The values of an argument that nothing reads after step k. Their array is in the cache. */
    private @Nullable Values spare(int k, @Nullable Values[] known) {
        for (int argument : steps.get(k).arguments) {
            Step read = steps.get(argument);
            if (read.lastUse == k
                    && read.node.dependence == steps.get(k).node.dependence
                    && (!read.feedsGrid || read.node.dependence == Program.ON_BOTH)) {
                return known[argument];
            }
        }
        return null;
    }

    private static Values apply(Step step, IntFunction<Values> argumentValues, @Nullable Values spare) {
        Values a = argumentValues.apply(step.arguments[0]);
        Values b = step.arguments.length > 1 ? argumentValues.apply(step.arguments[1]) : a;
        Values c = step.arguments.length > 2 ? argumentValues.apply(step.arguments[2]) : a;
        return Values.apply(step.node, a, b, c, spare);
    }

    /** Whether the step is X(x)·Y(y), the commonest kind, with no increments to carry. */
    private boolean isOuterProduct(Step step) {
        if (step.node.operation != Operation.MULTIPLY) {
            return false;
        }
        Values first = lines[step.arguments[0]];
        Values second = lines[step.arguments[1]];
        return first != null && second != null && (!step.mayCancel || (first.isPlain() && second.isPlain()));
    }

    private double[] outerProduct(Step step, int x0, int x1, int y0, int y1, double[] out) {
        int inX = steps.get(step.arguments[0]).node.dependence == Node.ON_X ? 0 : 1;
        double[] alongX = Objects.requireNonNull(summedLines[step.arguments[inX]]).base;
        double[] alongY = Objects.requireNonNull(summedLines[step.arguments[1 - inX]]).base;
        int width = x1 - x0;
        for (int j = y0; j < y1; j++) {
            scaleInto(alongX, x0, alongY[j], out, (j - y0) * width, width);
        }
        return out;
    }

    private static void scaleInto(double[] line, int from, double factor, double[] out, int to, int count) {
        for (int i = 0; i < count; i++) {
            out[to + i] = factor * line[from + i];
        }
    }

    private Values line(int step) {
        return Objects.requireNonNull(lines[step]);
    }
}

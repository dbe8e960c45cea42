package org.layerfem.sampling;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Samples;
import org.layerfem.api.model.ScalarFunction;

/** A function that is computed at each point from the values of others. It goes by the formula of the first. */
public record Pointwise(List<ScalarFunction> inputs, ToDoubleFunction<double[]> rule) implements ScalarFunction {
    /** The rule gets the values of the inputs in their order. */
    public static ScalarFunction of(ToDoubleFunction<double[]> rule, ScalarFunction... inputs) {
        return new Pointwise(List.of(inputs), rule);
    }

    @Override
    public double value(double x, double y) {
        return rule.applyAsDouble(
                inputs.stream().mapToDouble(input -> input.value(x, y)).toArray());
    }

    @Override
    public Samples sample(List<Coordinate> xs, List<Coordinate> ys) {
        List<Samples> samples =
                inputs.stream().map(input -> input.sample(xs, ys)).toList();
        return (x0, x1, y0, y1, out) -> {
            double[][] values = new double[samples.size()][(x1 - x0) * (y1 - y0)];
            for (int input = 0; input < values.length; input++) {
                samples.get(input).fill(x0, x1, y0, y1, values[input]);
            }
            double[] here = new double[values.length];
            for (int k = 0; k < values[0].length; k++) {
                for (int input = 0; input < here.length; input++) {
                    here[input] = values[input][k];
                }
                out[k] = rule.applyAsDouble(here);
            }
        };
    }

    @Override
    public Optional<String> formula() {
        return inputs.get(0).formula();
    }
}

package org.layerfem.assembly.form;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Samples;
import org.layerfem.api.model.Space;

/**
 * The terms of a linear system and their coefficients on the grid of all Gauss points.
 *
 * @param samples those that are neither constant nor the same as another
 * @param originals for each that is the same function as one before it, that one
 * @param constants the values of the others. One that is in none of the three is 0
 */
public record Form(
        List<Partial.Term> galerkin,
        Map<Coefficient, Samples> samples,
        Map<Coefficient, Coefficient> originals,
        Map<Coefficient, Double> constants) {
    /** That of a steady linear problem. */
    public static Form of(Problem problem, Space space, Function<Coefficient, Samples> sampler) {
        Map<Coefficient, Samples> samples = new EnumMap<>(Coefficient.class);
        Map<Coefficient, Coefficient> originals = new EnumMap<>(Coefficient.class);
        Map<Coefficient, Double> constants = new EnumMap<>(Coefficient.class);
        for (Coefficient coefficient : Coefficient.ALL) {
            Coefficient original = coefficient.original(problem);
            OptionalDouble constant = coefficient.constant(problem);
            if (original != coefficient) {
                originals.put(coefficient, original);
            } else if (constant.isPresent()) {
                constants.put(coefficient, constant.getAsDouble());
            } else {
                samples.put(coefficient, sampler.apply(coefficient));
            }
        }
        return new Form(Partial.galerkin(problem, space), samples, originals, constants);
    }

    /** From the values on each row of cells, by {@link Coefficient}. Where a row has none they are 0, as a stabilisation's are within a layer. */
    public static Form ofRows(List<Partial.Term> galerkin, List<double[][]> rows, int width) {
        Map<Coefficient, Samples> samples = new EnumMap<>(Coefficient.class);
        for (Coefficient coefficient : Coefficient.ALL) {
            int height = rows.stream()
                            .mapToInt(row -> row[coefficient.index()].length)
                            .max()
                            .orElse(0)
                    / width;
            if (height > 0) {
                samples.put(coefficient, (x0, x1, y0, y1, out) -> {
                    for (int j = y0; j < y1; j++) {
                        double[] row = rows.get(j / height)[coefficient.index()];
                        int start = (j - y0) * (x1 - x0);
                        if (row.length == 0) {
                            Arrays.fill(out, start, start + x1 - x0, 0);
                        } else {
                            System.arraycopy(row, j % height * width + x0, out, start, x1 - x0);
                        }
                    }
                });
            }
        }
        return new Form(galerkin, samples, Map.of(), Map.of());
    }
}

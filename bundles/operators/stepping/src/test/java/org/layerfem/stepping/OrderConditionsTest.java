package org.layerfem.stepping;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layerfem.api.operator.Tableau;

/** The coefficients against Butcher's conditions, and against the stability function. */
class OrderConditionsTest {
    private static final Tableau TABLEAU = new Esdirk4().tableau(1, null);
    private static final int SIZE = TABLEAU.stages() + 1;
    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(SIZE).toArray();
    private static final double[] C = timesA(ONES);

    private static double[] timesA(double[] v) {
        return IntStream.range(0, SIZE)
                .mapToDouble(i -> i == 0
                        ? 0
                        : IntStream.rangeClosed(0, i)
                                .mapToDouble(j -> TABLEAU.weight(i, j) * v[j])
                                .sum())
                .toArray();
    }

    private static double[] times(double[] a, double[] b) {
        return IntStream.range(0, SIZE).mapToDouble(k -> a[k] * b[k]).toArray();
    }

    @Test
    void theSchemeHasOrderFourAndTheEmbeddedOneJustThree() {
        double[] squares = times(C, C);
        List<double[]> trees = List.of(
                ONES,
                C,
                squares,
                timesA(C),
                times(squares, C),
                times(C, timesA(C)),
                timesA(squares),
                timesA(timesA(C)));
        int[] densities = {1, 2, 3, 6, 4, 8, 12, 24};
        for (int k = 0; k < densities.length; k++) {
            double[] tree = trees.get(k);
            double embedded = IntStream.range(0, SIZE)
                    .mapToDouble(j -> TABLEAU.embeddedWeight(j) * tree[j])
                    .sum();
            assertEquals(1.0 / densities[k], timesA(tree)[SIZE - 1], 1e-15);
            assertEquals(k < 4, Math.abs(embedded - 1.0 / densities[k]) < 1e-14, "tree " + k);
        }
        assertArrayEquals(DoubleStream.of(squares).map(square -> square / 2).toArray(), timesA(C), 1e-15);
    }

    @Test
    void itIsLStable() {
        assertEquals(0, growth(-1e9, 0), 1e-6);
        for (double frequency = 0.01; frequency < 1e5; frequency *= 1.1) {
            assertTrue(growth(0, frequency) <= 1 + 1e-12, "at " + frequency);
        }
    }

    /** |R(z)|, from one step for u′ = zu. */
    private static double growth(double re, double im) {
        double[][] stages = new double[SIZE][];
        stages[0] = new double[] {1, 0};
        for (int i = 1; i < SIZE; i++) {
            double a = 1;
            double b = 0;
            for (int j = 0; j < i; j++) {
                a += TABLEAU.weight(i, j) * (re * stages[j][0] - im * stages[j][1]);
                b += TABLEAU.weight(i, j) * (re * stages[j][1] + im * stages[j][0]);
            }
            double c = 1 - TABLEAU.weight(i, i) * re;
            double d = -TABLEAU.weight(i, i) * im;
            stages[i] = new double[] {(a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)};
        }
        return Math.hypot(stages[SIZE - 1][0], stages[SIZE - 1][1]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 3})
    void bdf2IsExactForAParabolaWhateverTheSteps(double ratio) {
        Tableau tableau = new Bdf2().tableau(ratio, null);
        assertEquals(1, tableau.abscissa(1, ratio), 1e-15);
        assertEquals(1, -tableau.weightOfChange(1) * ratio * ratio + 2 * tableau.weight(1, 1), 1e-15);
    }
}

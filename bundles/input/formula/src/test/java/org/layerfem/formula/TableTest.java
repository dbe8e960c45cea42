package org.layerfem.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;
import org.layerfem.api.model.ScalarFunction;

class TableTest {
    private static final Table RISING = Table.of(new double[] {0, 1, 1.1, 3}, new double[] {0, 1, 5, 5.1});

    private static ScalarFunction function(String formula, Table table) {
        return Definitions.of(Map.of(), Map.of("g", table)).parse(formula).function(1);
    }

    @ParameterizedTest
    @CsvSource({"LINEAR, 1.05, 3", "STEP, 1.05, 1", "STEP, 1.1, 5", "STEP, 3, 5.1", "CUBIC, 1.1, 5"})
    void itInterpolates(Table.Interpolation how, double at, double value) {
        assertEquals(value, function("g(x)", RISING.with(how)).value(at, 0), 1e-13);
    }

    @Test
    void cubicsKeepMonotoneDataMonotoneAndHaveAContinuousSlope() {
        ScalarFunction slope = function("g(x)", RISING.with(Table.Interpolation.CUBIC))
                .derivative(Direction.X)
                .orElseThrow();
        IntStream.rangeClosed(0, 3000).forEach(k -> assertTrue(slope.value(k / 1000.0, 0) >= -1e-14));
        assertEquals(slope.value(1 - 1e-10, 0), slope.value(1 + 1e-10, 0), 1e-6);
    }

    @Test
    void outsideItHasNoValueUnlessItHolds() {
        assertTrue(Double.isNaN(function("g(x)", RISING).value(3.1, 0)));
        assertEquals(5.1, function("g(x)", RISING.holding()).value(3.1, 0));
    }

    @Test
    void aGridInAnyOrderGivesABilinearFunctionExactly() {
        ScalarFunction product = function(
                "g(x, y)", Table.of(new double[] {2, 0, 2, 0}, new double[] {3, 1, 1, 3}, new double[] {6, 0, 2, 0}));
        assertEquals(0.7 * 1.9, product.value(0.7, 1.9), 1e-14);
        assertEquals(0.7, product.derivative(Direction.Y).orElseThrow().value(0.7, 1.9), 1e-14);
    }

    @Test
    void itsKinksAreBreaksWhateverTheArgument() {
        double[] places = function("g(x^2)", RISING).features(0.1, 1.5, 0, 1).orElseThrow().stream()
                .filter(feature -> feature.kind() == Feature.Kind.BREAK)
                .mapToDouble(feature -> feature.low(Direction.X).value())
                .sorted()
                .toArray();
        assertArrayEquals(new double[] {1, Math.sqrt(1.1)}, places, 1e-15);
    }
}

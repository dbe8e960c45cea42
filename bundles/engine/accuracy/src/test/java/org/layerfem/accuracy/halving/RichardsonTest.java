package org.layerfem.accuracy.halving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sequences whose limit is 0. */
class RichardsonTest {
    private static Richardson of(int count, DoubleUnaryOperator error) {
        return Richardson.of(IntStream.range(0, count)
                .mapToDouble(k -> error.applyAsDouble(Math.scalb(0.1, -k)))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5, 1, 1.5, 2, 3})
    void theBoundHoldsAtAnyOrder(double order) {
        for (int count : List.of(3, 4)) {
            Richardson limit = of(count, h -> Math.pow(h, order) * (1 + h));
            assertEquals(0, limit.value(), limit.error());
        }
    }

    @Test
    void secondOrderIsExtrapolated() {
        Richardson limit = of(4, h -> h * h + h * h * h);
        assertTrue(limit.isRegular());
        assertEquals(0, limit.value(), limit.error());
        assertTrue(limit.error() < 0.3 * 0.0125 * 0.0125, limit::toString);
    }

    /** A melting slab on 100, 200 and 400 cells. */
    @Test
    void oneSmallDifferenceIsNoBound() {
        Richardson limit = Richardson.of(388.706, 389.082, 389.0821);
        assertFalse(limit.isRegular());
        assertEquals(389.038, limit.value(), limit.error());
    }
}

package org.layerfem.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Side;

class SamplingTest {
    private static final Problem SQUARE =
            Problem.builder(1).source((x, y) -> 1 / (x - 0.5)).build();

    @Test
    void aPeakBetweenThePointsIsClimbed() {
        ScalarFunction hill = (x, y) -> 3 - Math.pow(x - 0.311, 2) - Math.pow(y - 0.777, 2);
        assertEquals(3, Peak.maximum(Grid.uniform(SQUARE, 8), points -> points.values(hill)), 1e-11);
    }

    @Test
    void aValueThatIsNotFiniteIsBlamedOnItsKeyAndPoint() {
        InputException refusal =
                assertThrows(InputException.class, () -> Grid.uniform(SQUARE, 2).values(Finite.source(SQUARE)));
        assertEquals("problem.source", refusal.key());
        assertTrue(refusal.reason().contains("is infinite at (x, y) = (0.5, 0)"), refusal::reason);
    }

    @Test
    void aPointNearASideKeepsItsDistance() {
        assertEquals(
                List.of(new Coordinate(1, -1e-30)),
                Grid.nearSide(SQUARE, Side.RIGHT, 1e-30, List.of()).xs());
    }
}

package org.layerfem.api.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AxisTest {
    private static Axis uniform(double low, double high, int cells) {
        return Axis.builder(new Interval(low, high))
                .addUniform(LayerKind.NONE, cells, high - low)
                .build();
    }

    @Test
    void aThinCellAtAJointKeepsItsDigitsThroughCutsAndHalving() {
        Coordinate joint = new Coordinate(0.3, 0);
        Axis axis = Axis.joined(List.of(uniform(0, 0.3, 1), uniform(0.3, 1, 1)))
                .cutAt(List.of(joint.plus(4e-30), joint.plus(-2e-30)))
                .halved();
        assertEquals(
                List.of(joint.plus(-1e-30), joint, joint.plus(2e-30)),
                List.of(axis.vertex(3), axis.vertex(4), axis.vertex(5)));
        assertEquals(1e-30, axis.width(2));
        assertEquals(5, axis.cellAt(joint.plus(3e-30)));
    }

    @Test
    void aCutOutsideOrOnAVertexAddsNothing() {
        Axis axis = uniform(0, 1, 10);
        assertEquals(
                11,
                axis.cutAt(Stream.of(-1.0, 0.0, 0.3, 0.35, 0.35, 1.0, 2.0)
                                .map(x -> new Coordinate(x, 0))
                                .toList())
                        .cells());
    }

    @Test
    void noGuessChangesTheCellOfAPoint() {
        Axis axis = uniform(0, 1, 4);
        for (double x : new double[] {-1, 0, 0.1, 0.25, 0.5, 0.7, 0.75, 1, 2}) {
            for (int guess = 0; guess < axis.cells(); guess++) {
                assertEquals(axis.cellAt(new Coordinate(x, 0)), axis.cellNear(guess, new Coordinate(x, 0)));
            }
        }
    }

    @Test
    void piecesMustMeet() {
        assertThrows(IllegalArgumentException.class, () -> Axis.joined(List.of(uniform(0, 1, 1), uniform(2, 3, 1))));
    }
}

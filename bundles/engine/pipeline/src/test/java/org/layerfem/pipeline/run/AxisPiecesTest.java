package org.layerfem.pipeline.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Layer;

class AxisPiecesTest {
    private static final AxisPieces UNEVEN = new AxisPieces(List.of(piece(0, 0.01), piece(0.01, 0.3), piece(0.3, 1)));

    private static AxisPieces.Piece piece(double low, double high) {
        return new AxisPieces.Piece(new Interval(low, high), Layer.none(""), Layer.none(""));
    }

    @Test
    void doublingTheCellsDoublesEachShare() {
        List<Integer> shares = UNEVEN.share(32, 4).orElseThrow();
        assertEquals(32, shares.stream().mapToInt(cells -> cells).sum());
        assertTrue(shares.get(0) >= 4 && shares.get(2) > shares.get(1), shares::toString);
        assertEquals(Optional.of(shares.stream().map(cells -> 2 * cells).toList()), UNEVEN.share(64, 4));
    }

    @Test
    void tooFewCellsOrAnOddNumberCannotBeShared() {
        assertEquals(Optional.empty(), UNEVEN.share(8, 4));
        assertEquals(Optional.empty(), UNEVEN.share(30, 4));
    }
}

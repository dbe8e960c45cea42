package org.layerfem.stabilisation;

import org.layerfem.api.model.Direction;
import org.layerfem.api.model.LayerKind;
import org.layerfem.api.operator.Cell;

/** Where a cell lies: Ω₁₁, Ω₂₁, Ω₁₂ and Ω₂₂ in Franz's notation. A reaction layer counts as characteristic. */
enum Subdomain {
    INTERIOR,
    CHARACTERISTIC,
    EXPONENTIAL,
    CORNER;

    static Subdomain of(Cell cell) {
        LayerKind x = cell.zone(Direction.X);
        LayerKind y = cell.zone(Direction.Y);
        if (x == LayerKind.NONE && y == LayerKind.NONE) {
            return INTERIOR;
        }
        if (x != LayerKind.NONE && y != LayerKind.NONE) {
            return CORNER;
        }
        return x == LayerKind.EXPONENTIAL || y == LayerKind.EXPONENTIAL ? EXPONENTIAL : CHARACTERISTIC;
    }
}

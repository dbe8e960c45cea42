package org.layerfem.assembly.system;

import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.LinearSystem;

/** A system's matrix with another load, which is laid out as the coefficients are. Its Dirichlet data are 0. */
public final class Reloaded extends DerivedSystem {
    private final double[] grid;

    public Reloaded(LinearSystem system, double[] grid) {
        super(system);
        this.grid = grid;
    }

    @Override
    public CellReader reader() {
        CellReader original = system.reader();
        int p = space().degree();
        int width = space().size(Direction.X);
        return (cellX, cellY, matrix, load) -> {
            original.read(cellX, cellY, matrix, load);
            for (int k = 0; k < load.length && isActive(cellX, cellY); k++) {
                int a = k % (p + 1);
                int b = k / (p + 1);
                load[k] = isLast(cellX, cellY, a == 0 ? -1 : a / p, b == 0 ? -1 : b / p)
                        ? grid[(cellY * p + b) * width + cellX * p + a]
                        : 0;
            }
        };
    }

    /** An entry that cells share is given to the last of them. It lies at the cell's ends −1 or 1, or inside for 0. */
    private boolean isLast(int x, int y, int endX, int endY) {
        return !(endX > 0 && exists(x + 1, y)) && !(endY > 0 && (exists(x, y + 1) || exists(x + endX, y + 1)));
    }

    private boolean exists(int x, int y) {
        return x >= 0
                && x < space().mesh().x().cells()
                && y < space().mesh().y().cells()
                && isActive(x, y);
    }
}

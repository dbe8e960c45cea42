package org.layerfem.assembly.system;

import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.LinearSystem;

/** A system that keeps a copy of each cell that is read, so that the check of a solve need not integrate it again. */
public final class KeptCells extends DerivedSystem {
    /** The copies are not in the memory estimate, so they take only a small part of the heap. */
    private static final double HEAP_SHARE = 0.03;

    private final int functions;
    private final int width;

    /** Cell after cell, the matrix and then the load. */
    private final double[] entries;

    private final boolean[] kept;

    public KeptCells(LinearSystem system) {
        super(system);
        functions = functions(space());
        width = space().mesh().x().cells();
        kept = new boolean[width * space().mesh().y().cells()];
        entries = new double[(int) size(space())];
    }

    /** A matrix on a line or of degree 1 has few entries for the work that it takes. */
    public static boolean pays(Space space) {
        return (space.mesh().dimension() == 1 || space.degree() == 1)
                && size(space) * Double.BYTES
                        < Math.min(
                                Integer.MAX_VALUE,
                                HEAP_SHARE * Runtime.getRuntime().maxMemory());
    }

    private static int functions(Space space) {
        return (space.degree(Direction.X) + 1) * (space.degree(Direction.Y) + 1);
    }

    private static double size(Space space) {
        return (double) space.mesh().x().cells() * space.mesh().y().cells() * functions(space) * (functions(space) + 1);
    }

    @Override
    public CellReader reader() {
        CellReader original = system.reader();
        return (cellX, cellY, matrix, load) -> {
            original.read(cellX, cellY, matrix, load);
            int start = start(cellX, cellY);
            System.arraycopy(matrix, 0, entries, start, functions * functions);
            System.arraycopy(load, 0, entries, start + functions * functions, functions);
            kept[cellY * width + cellX] = true;
        };
    }

    private int start(int cellX, int cellY) {
        return (cellY * width + cellX) * functions * (functions + 1);
    }

    /** The same system from the copies, once its readers have ended. If they passed over a cell, it is the original. */
    public LinearSystem replayed() {
        for (int cell = 0; cell < kept.length; cell++) {
            if (!kept[cell] && isActive(cell % width, cell / width)) {
                return system;
            }
        }
        return new DerivedSystem(system) {
            @Override
            public CellReader reader() {
                return (cellX, cellY, matrix, load) -> {
                    int start = start(cellX, cellY);
                    System.arraycopy(entries, start, matrix, 0, functions * functions);
                    System.arraycopy(entries, start + functions * functions, load, 0, functions);
                };
            }
        };
    }
}

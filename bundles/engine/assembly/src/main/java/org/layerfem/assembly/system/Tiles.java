package org.layerfem.assembly.system;

import java.util.function.IntConsumer;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.LinearSystem;
import org.layerfem.api.operator.Parallel;

/** Visits cells in the order in which their data are sampled. A strip is one row of tiles, or in one dimension a run of them. */
public final class Tiles {
    /** An action on one cell. */
    public interface CellAction {
        void at(int x, int y);
    }

    private static final int SIZE = LinearSystem.TILE;
    private static final int LINE_TILE = 256;
    private static final int LINE_STRIP = 8 * LINE_TILE;

    private Tiles() {}

    /** The cells of a tile in x. In y it has {@link LinearSystem#TILE} at most. */
    public static int width(Space space) {
        return space.mesh().dimension() == 1 ? LINE_TILE : SIZE;
    }

    public static int strips(Space space) {
        Mesh mesh = space.mesh();
        return mesh.dimension() == 1
                ? (mesh.x().cells() + LINE_STRIP - 1) / LINE_STRIP
                : (mesh.y().cells() + SIZE - 1) / SIZE;
    }

    /** It passes over the cells in holes. */
    public static void forEachCell(LinearSystem system, int strip, CellAction action) {
        Mesh mesh = system.space().mesh();
        int width = mesh.x().cells();
        if (mesh.dimension() == 1) {
            for (int x = strip * LINE_STRIP; x < Math.min(width, (strip + 1) * LINE_STRIP); x++) {
                action.at(x, 0);
            }
            return;
        }
        int top = Math.min(mesh.y().cells(), (strip + 1) * SIZE);
        for (int left = 0; left < width; left += SIZE) {
            for (int y = strip * SIZE; y < top; y++) {
                for (int x = left; x < Math.min(width, left + SIZE); x++) {
                    if (system.isActive(x, y)) {
                        action.at(x, y);
                    }
                }
            }
        }
    }

    /** Runs an action for each strip. Neighbours share coefficients, so the even ones go first and then the odd. */
    public static void forEachStrip(Space space, Parallel parallel, IntConsumer action) {
        for (int parity = 0; parity < 2; parity++) {
            int first = parity;
            parallel.forEach((strips(space) + 1 - parity) / 2, k -> action.accept(2 * k + first));
        }
    }
}

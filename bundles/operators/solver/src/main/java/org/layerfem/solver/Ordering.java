package org.layerfem.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.LinearSystem;

/** The unknowns in the order in which a dissection eliminates them. Those of a line keep theirs. */
final class Ordering {
    private final LinearSystem system;
    private final CellBox whole;
    private final BitSet numbered = new BitSet();
    private final IntStream.Builder indices = IntStream.builder();

    /** For each unknown, log₂ of the cells in the least box that encloses it. */
    private final int[] levels;

    private int count;

    Ordering(LinearSystem system) {
        this.system = system;
        Space space = system.space();
        whole = CellBox.ends(system);
        levels = new int[space.size()];
        CellBox all = CellBox.of(space.mesh());
        Arrays.fill(levels, level(all));
        if (space.mesh().dimension() == 2) {
            number(all);
        }
        IntStream.range(0, space.size()).filter(index -> !numbered.get(index)).forEach(indices);
    }

    /** All indices of the grid. It can be asked for once. */
    IntStream indices() {
        return indices.build();
    }

    int level(int unknown) {
        return levels[unknown];
    }

    private static int level(CellBox box) {
        return Math.getExponent((double) box.width() * box.height());
    }

    private void number(CellBox box) {
        if (box.width() * box.height() > 1) {
            number(box.lowHalf());
            number(box.highHalf());
        }
        int p = system.space().degree();
        for (int j = box.y0() * p; j <= box.y1() * p; j++) {
            for (int i = box.x0() * p; i <= box.x1() * p; i++) {
                int index = j * system.space().size(Direction.X) + i;
                if (!numbered.get(index) && box.encloses(i, j, p, whole) && system.isUnknown(i, j)) {
                    numbered.set(index);
                    indices.add(index);
                    levels[count++] = level(box);
                }
            }
        }
    }
}

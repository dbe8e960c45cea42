package org.layerfem.assembly.system;

import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.LinearSystem;

/** A system with the unknowns of another, and cells of its own. */
public abstract class DerivedSystem implements LinearSystem {
    public final LinearSystem system;

    public DerivedSystem(LinearSystem system) {
        this.system = system;
    }

    @Override
    public final Space space() {
        return system.space();
    }

    @Override
    public final boolean isUnknown(int i, int j) {
        return system.isUnknown(i, j);
    }

    @Override
    public final boolean isActive(int cellX, int cellY) {
        return system.isActive(cellX, cellY);
    }

    @Override
    public final boolean isPeriodic(Direction direction) {
        return system.isPeriodic(direction);
    }
}

package org.layerfem.solver;

import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.LinearSystem;

/** The equations within one box, once the solution is known on its rim. For one thread, which moves it from box to box. */
final class Interior implements LinearSystem {
    private final LinearSystem system;
    private final double[] solution;
    private final CellBox whole;
    private final int degree;
    private final int gridWidth;
    private CellBox box;

    /** The solution must be 0 inside the boxes, and wherever it has no unknown. */
    Interior(LinearSystem system, double[] solution) {
        this.system = system;
        this.solution = solution;
        whole = CellBox.ends(system);
        degree = system.space().degree();
        gridWidth = system.space().size(Direction.X);
        box = whole;
    }

    void moveTo(CellBox next) {
        box = next;
    }

    @Override
    public Space space() {
        return system.space();
    }

    @Override
    public boolean isUnknown(int i, int j) {
        return box.encloses(i, j, degree, whole) && system.isUnknown(i, j);
    }

    @Override
    public boolean isActive(int cellX, int cellY) {
        return system.isActive(cellX, cellY);
    }

    @Override
    public boolean isPeriodic(Direction direction) {
        return system.isPeriodic(direction);
    }

    @Override
    public CellReader reader() {
        CellReader cells = system.reader();
        return (cellX, cellY, matrix, load) -> {
            cells.read(cellX, cellY, matrix, load);
            if (cellX == box.x0() || cellX == box.x1() - 1 || cellY == box.y0() || cellY == box.y1() - 1) {
                moveRimToLoad((cellY * gridWidth + cellX) * degree, matrix, load);
            }
        };
    }

    private void moveRimToLoad(int corner, double[] matrix, double[] load) {
        for (int column = 0; column < load.length; column++) {
            double value = solution[corner + column / (degree + 1) * gridWidth + column % (degree + 1)];
            for (int row = 0; value != 0 && row < load.length; row++) {
                load[row] -= matrix[row * load.length + column] * value;
            }
        }
    }
}

package org.layerfem.accuracy.highorder;

import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.operator.Refiner;

/** The high modes of the columns and rows that can still be cut. */
record Roughness(ByLine sizes, ByLine leans, Mesh mesh, Grading grading) {
    /** A number for each column (direction x) and each row. */
    interface ByLine {
        double at(Direction direction, int cell);
    }

    private double size(Direction direction, int cell) {
        return grading.canCut(direction, mesh.axis(direction), cell) ? sizes.at(direction, cell) : 0;
    }

    double worst() {
        double worst = 0;
        for (Direction direction : Direction.values()) {
            for (int cell = 0; cell < mesh.axis(direction).cells(); cell++) {
                worst = Math.max(worst, size(direction, cell));
            }
        }
        return worst;
    }

    /** As a refiner sees them, for a level that they are to fall below. */
    Refiner.Indicators over(double level) {
        return new Refiner.Indicators() {
            @Override
            public double excess(Direction direction, int cell) {
                return size(direction, cell) / level;
            }

            @Override
            public double lean(Direction direction, int cell) {
                return leans.at(direction, cell);
            }
        };
    }
}

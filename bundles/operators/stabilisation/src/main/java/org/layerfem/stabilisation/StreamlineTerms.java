package org.layerfem.stabilisation;

import org.layerfem.api.model.Direction;
import org.layerfem.api.operator.Cell;
import org.layerfem.api.operator.CellForm;
import org.layerfem.api.operator.Derivative;
import org.layerfem.api.operator.Option;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Stabilisation;

/** Σ δ (−εΔu + b·∇u + cu − f, b·∇v), for some choice of δ. */
interface StreamlineTerms extends Stabilisation.Terms {
    Option SCALE = Option.of("scale", "1", "a factor on delta");

    @Override
    double delta(Cell cell);

    @Override
    default void addTo(CellForm cell) {
        add(delta(cell), cell);
    }

    static void add(double delta, CellForm cell) {
        cell.addResidual(delta, cell.convection(Direction.X), Derivative.DX);
        cell.addResidual(delta, cell.convection(Direction.Y), Derivative.DY);
    }

    /** The value of an option that is a δ or a factor of one. */
    static double weight(Settings settings, Option option) {
        double value = settings.number(option.name());
        if (value < 0) {
            throw settings.refuse(option.name(), "must not be negative, but is " + value);
        }
        return value;
    }
}

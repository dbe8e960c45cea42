package org.layerfem.evolution;

import java.util.Map;
import org.layerfem.analysis.Findings;
import org.layerfem.api.Result;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.assembly.linear.RefinedSolution;
import org.layerfem.measure.Followed;
import org.layerfem.measure.SingularBoxes;
import org.layerfem.measure.Survey;
import org.layerfem.sampling.Grid;

/**
 * A solution at one time, or a steady one.
 *
 * @param findings those of the steady linear problem that it solves: the stated one frozen in this state, with m ∂u/∂t in its source
 */
public record State(double time, Findings findings, RefinedSolution refined, Map<Result, Followed> results) {
    /** Without results that were followed. */
    public State(double time, Findings findings, RefinedSolution refined) {
        this(time, findings, refined, Map.of());
    }

    /** With such results. */
    public State with(Map<Result, Followed> followed) {
        return new State(time, findings, refined, followed);
    }

    /** The solution. */
    public Field field() {
        return refined.field();
    }

    /** Its greatest coefficient, which is about the greatest |u|. */
    public double size() {
        return sizeOf(field());
    }

    /** The same for any field. */
    public static double sizeOf(Field field) {
        double[] row = new double[field.space().size(Direction.X)];
        double size = 0;
        for (int j = 0; j < field.space().size(Direction.Y); j++) {
            field.copyRow(j, row, 0);
            size = Math.max(size, Grid.largest(row));
        }
        return size;
    }

    /** Its numbers, outside the boxes that the problem has at any time. */
    public Survey survey(SingularBoxes boxes) {
        return new Survey(findings, field(), refined.fluxes(), boxes.at(findings)).with(results);
    }
}

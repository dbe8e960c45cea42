package org.layerfem.space;

import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.ElementSpace;
import org.layerfem.api.operator.Settings;

/** Pₚ with xᵖy and xyᵖ: of the functions inside a cell, those of total degree at most p. */
public final class Serendipity implements ElementSpace {
    @Override
    public String name() {
        return "serendipity";
    }

    @Override
    public String description() {
        return "Total degree p, with x^p y and x y^p";
    }

    @Override
    public Space space(Mesh mesh, Settings settings) {
        return Space.of(mesh, settings.degree(), (degreeX, degreeY) -> degreeX + degreeY <= settings.degree());
    }
}

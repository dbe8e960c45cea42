package org.layerfem.assembly.linear;

import java.util.Map;
import org.layerfem.api.model.Field;
import org.layerfem.sampling.BoundarySegment;

/** A solution of one linear system, with its fluxes and with what rounding may have done to both. */
public record RefinedSolution(Field field, Map<BoundarySegment, Double> fluxes, long unknowns, RoundOff roundOff) {}

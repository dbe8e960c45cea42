package org.layerfem.assembly;

import java.util.Map;
import org.layerfem.api.model.Field;
import org.layerfem.sampling.Stretch;

/** A solution of one linear system, with its fluxes and with what rounding may have done to both. */
public record Polished(Field field, Map<Stretch, Double> fluxes, long unknowns, RoundOff roundOff) {}

package org.layerfem.evolution;

import java.util.function.DoubleFunction;
import org.layerfem.api.operator.Tableau;

/**
 * A time stepper, ready for use.
 *
 * @param tableau for the ratio of the step before to this one
 */
public record Scheme(int order, DoubleFunction<Tableau> tableau) {}

package org.layerfem.assembly.linear;

/**
 * How far rounding may have moved a solution.
 *
 * @param value for u, anywhere
 * @param flux for a flux, beside its share of what u is moved by
 */
public record RoundOff(double value, double flux) {}

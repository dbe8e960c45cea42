package org.layerfem.api.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A function of the state that can only be evaluated. */
record Lambda(StateFunction.Rule rule, Set<StateFunction.Variable> used) implements StateFunction {
    private static final int PROBES = 233;

    @Override
    public boolean uses(Variable variable) {
        return used.contains(variable);
    }

    @Override
    public States prepare(List<Coordinate> xs, List<Coordinate> ys) {
        double[] zeros = new double[xs.size() * ys.size()];
        return (t, u, ux, uy, out) -> {
            double time = uses(Variable.T) ? t : 0;
            double[] values = uses(Variable.U) ? u : zeros;
            double[] slopesX = uses(Variable.UX) ? ux : zeros;
            double[] slopesY = uses(Variable.UY) ? uy : zeros;
            for (int k = 0; k < zeros.length; k++) {
                out[k] = rule.at(
                        xs.get(k % xs.size()).value(),
                        ys.get(k / xs.size()).value(),
                        time,
                        values[k],
                        slopesX[k],
                        slopesY[k]);
            }
        };
    }

    /** If it has named no variables: it with the assumed ones, and with any other that changes it at some points of a domain. */
    Lambda completed(Set<Variable> assumed, List<Interval> domain) {
        return !used.isEmpty()
                ? this
                : new Lambda(
                        rule,
                        Stream.of(Variable.values())
                                .filter(variable -> assumed.contains(variable)
                                        || IntStream.range(0, PROBES).anyMatch(k -> changes(variable, domain, k)))
                                .collect(Collectors.toSet()));
    }

    /** The points are a lattice, and the values run through both signs and many sizes. */
    private boolean changes(Variable variable, List<Interval> domain, int k) {
        double x = domain.get(0).at((k + 0.5) / PROBES).value();
        double y = domain.size() == 1
                ? 0
                : domain.get(1).at((89 * k % PROBES + 0.5) / PROBES).value();
        double[] state = {1, 1, 1, domain.size() - 1};
        double before = rule.at(x, y, state[0], state[1], state[2], state[3]);
        state[List.of(Variable.T, Variable.U, Variable.UX, Variable.UY).indexOf(variable)] =
                (k % 2 == 0 ? 1 : -1) * Math.pow(10, k % 19 - 9);
        return Double.compare(before, rule.at(x, y, state[0], state[1], state[2], state[3])) != 0
                && (variable != Variable.UY || domain.size() > 1);
    }
}

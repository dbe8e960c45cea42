package org.layerfem.formula;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The functions that are written in terms of the others. */
enum Shorthand {
    /** ½ at 0. */
    HEAVISIDE(1),
    HYPOT(2),
    /** It has the sign of the divisor. */
    MOD(2);

    final int arity;

    Shorthand(int arity) {
        this.arity = arity;
    }

    static Optional<Shorthand> named(String name) {
        return Stream.of(values())
                .filter(function -> function.toString().equals(name))
                .findFirst();
    }

    /** The names of all functions that users can call. */
    static Set<String> allFunctions() {
        Set<String> names = new HashSet<>(Operation.FUNCTIONS.keySet());
        Stream.of(values()).forEach(function -> names.add(function.toString()));
        return names;
    }

    Node of(List<Node> arguments) {
        Node a = arguments.get(0);
        Node b = arguments.get(arity - 1);
        return switch (this) {
            case HEAVISIDE -> Node.ONE.plus(Node.of(Operation.SIGN, a)).times(Node.number(0.5));
            case HYPOT -> Node.of(Operation.SQRT, a.times(a).plus(b.times(b)));
            case MOD -> a.minus(b.times(Node.of(Operation.FLOOR, a.over(b))));
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

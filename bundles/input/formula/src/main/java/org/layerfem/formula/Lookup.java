package org.layerfem.formula;

import java.util.List;

/**
 * What a node reads of a table. For {@link Operation#TABLE} the two numbers are the orders of the derivative. For
 * {@link Operation#KNOTS} the first says which argument it is.
 */
record Lookup(Interpolant table, int first, int second) {
    /** The value of a table. Each argument passes through a node of its own, where the searches find its knots. */
    static Node call(Interpolant table, List<Node> arguments) {
        Node a = Node.of(Operation.KNOTS, new Lookup(table, 0, 0), arguments.get(0));
        Node b =
                arguments.size() == 1 ? Node.ZERO : Node.of(Operation.KNOTS, new Lookup(table, 1, 0), arguments.get(1));
        return Node.of(Operation.TABLE, new Lookup(table, 0, 0), a, b);
    }

    Knots knots() {
        return table.knots.get(first);
    }

    /** The derivative in one argument. */
    Lookup slope(int argument) {
        return new Lookup(table, first + 1 - argument, second + argument);
    }
}

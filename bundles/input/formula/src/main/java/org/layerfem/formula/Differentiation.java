package org.layerfem.formula;

import static org.layerfem.formula.Node.ONE;
import static org.layerfem.formula.Node.ZERO;

import java.util.stream.Stream;

/** The rules of differentiation. The node {@link Node#ZERO} itself marks a derivative that vanishes identically. */
final class Differentiation {
    private Differentiation() {}

    static Node of(Node root, String variable) {
        return root.transform((node, slopes) -> node.name.equals(variable)
                ? ONE
                : Stream.of(slopes).allMatch(ZERO::equals) ? ZERO : rule(node, slopes));
    }

    private static Node rule(Node f, Node[] slopes) {
        Node a = f.arguments.get(0);
        Node da = slopes[0];
        if (slopes.length == 1) {
            return product(outer(f, a), da);
        }
        Node b = f.arguments.get(1);
        Node db = slopes[1];
        return switch (f.operation) {
            case ADD -> sum(da, db);
            case SUBTRACT -> difference(da, db);
            case MULTIPLY -> sum(product(da, b), product(a, db));
            case DECAYING_PRODUCT -> sum(decaying(da, b), decaying(a, db));
            case DIVIDE -> quotient(difference(da, decaying(f, db)), b);
            case POWER ->
                sum(
                        b.number == 0 ? ZERO : product(b.times(Node.of(Operation.POWER, a, b.minus(ONE))), da),
                        product(f.times(Node.of(Operation.LOG, a)), db));
            case MIN -> choice(Node.of(Operation.POSITIVE, a.minus(b)), db, da);
            case MAX -> choice(Node.of(Operation.POSITIVE, a.minus(b)), da, db);
            case ATAN2 ->
                quotient(difference(product(b, da), product(a, db)), a.times(a).plus(b.times(b)));
            case TABLE ->
                sum(
                        product(Node.of(Operation.TABLE, f.lookup().slope(0), a, b), da),
                        product(Node.of(Operation.TABLE, f.lookup().slope(1), a, b), db));
            case IF -> choice(a, db, slopes[2]);
            default -> throw new IllegalStateException("no rule for " + f.operation);
        };
    }

    /** f′(a) for a function f of one argument. */
    private static Node outer(Node f, Node a) {
        return switch (f.operation) {
            case POSITIVE, NOT_NEGATIVE, ZERO, SIGN, FLOOR -> ZERO;
            case KNOTS -> ONE;
            case EXP -> f;
            case EXPM1 -> Node.of(Operation.EXP, a);
            case LOG -> ONE.over(a);
            case LOG10 -> Node.number(1 / Math.log(10)).over(a);
            case LOG1P -> ONE.over(ONE.plus(a));
            case CBRT -> Node.number(1.0 / 3).over(f.times(f));
            case SQRT -> Node.number(0.5).over(f);
            case ABS -> Node.of(Operation.SIGN, a);
            case SIN -> Node.of(Operation.COS, a);
            case COS -> Node.of(Operation.SIN, a).negated();
            case TAN -> ONE.plus(f.times(f));
            case ASIN, ACOS ->
                Node.number(f.operation == Operation.ASIN ? 1 : -1)
                        .over(Node.of(Operation.SQRT, ONE.minus(a.times(a))));
            case ATAN -> ONE.over(ONE.plus(a.times(a)));
            case SINH -> Node.of(Operation.COSH, a);
            case COSH -> Node.of(Operation.SINH, a);
            case TANH -> ONE.minus(f.times(f));
            case SECH -> f.times(Node.of(Operation.TANH, a)).negated();
            case ASINH -> ONE.over(Node.of(Operation.SQRT, ONE.plus(a.times(a))));
            case ACOSH -> ONE.over(Node.of(Operation.SQRT, a.minus(ONE).times(a.plus(ONE))));
            case ATANH -> ONE.over(ONE.minus(a).times(ONE.plus(a)));
            case ERF, ERFC ->
                Node.number((f.operation == Operation.ERF ? 2 : -2) / Math.sqrt(Math.PI))
                        .times(Node.of(Operation.EXP, a.times(a).negated()));
            default -> throw new IllegalStateException("no rule for " + f.operation);
        };
    }

    private static Node sum(Node a, Node b) {
        return a.equals(ZERO) ? b : b.equals(ZERO) ? a : a.plus(b);
    }

    private static Node difference(Node a, Node b) {
        return b.equals(ZERO) ? a : a.equals(ZERO) ? b.negated() : a.minus(b);
    }

    private static Node product(Node a, Node b) {
        return a.equals(ZERO) || b.equals(ZERO) ? ZERO : a.times(b);
    }

    private static Node decaying(Node a, Node b) {
        return a.equals(ZERO) || b.equals(ZERO) ? ZERO : Node.of(Operation.DECAYING_PRODUCT, a, b);
    }

    private static Node quotient(Node a, Node b) {
        return a.equals(ZERO) ? ZERO : a.over(b);
    }

    private static Node choice(Node test, Node a, Node b) {
        return a.equals(ZERO) && b.equals(ZERO) ? ZERO : Node.of(Operation.IF, test, a, b);
    }
}

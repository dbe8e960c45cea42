package org.layerfem.formula;

import java.util.List;

/** A way in which a function makes a small scale: a quantity that must change little over a box for it to be smooth there. */
enum Scale {
    /** exp(a) and the like. It matters where a is near 0, or near its greatest value. */
    GROWTH(8, 50),
    /** tanh(a), which is flat beyond its reach. */
    STEP(4, 25),
    /** erf(a), which gets flat sooner. */
    SHARP_STEP(3, 7.5),
    /** sin(a) and cos(a). */
    WAVE(12, Double.POSITIVE_INFINITY),
    /** 1/a, log(a) and roots, in terms of log|a|. It matters near the least |a|. */
    POLE(5.5, 70);

    /** A constant power up to this is a plain polynomial. */
    private static final double MILD_POWER = 8;

    /** exp overflows beyond this, so nothing is left of it there but 1/exp = 0. */
    private static final double OVERFLOW = 700;

    /** In a tail the function is small, and only has to be seen from the near end of its box. */
    private static final double TAIL_GROWTH = 3;

    /** The change that seven Gauss points still see well. */
    private final double core;

    /** Beyond this distance the function is constant to round-off. */
    private final double reach;

    Scale(double core, double reach) {
        this.core = core;
        this.reach = reach;
    }

    static List<Scale> of(Node node) {
        return switch (node.operation) {
            case EXP, EXPM1, SINH, COSH, SECH -> List.of(GROWTH);
            case TANH -> List.of(STEP);
            case ERF, ERFC -> List.of(SHARP_STEP);
            case SIN, COS -> List.of(WAVE);
            case LOG, LOG10, LOG1P, SQRT, CBRT, TAN, ATAN, ATAN2, ASINH, ACOSH, ATANH -> List.of(POLE);
            case DIVIDE -> node.arguments.get(1).isNumber() ? List.of() : List.of(POLE);
            case POWER -> ofPower(node.arguments.get(1).number);
            default -> List.of();
        };
    }

    /** The exponent is NaN if it varies. */
    private static List<Scale> ofPower(double exponent) {
        boolean polynomial = exponent >= 0 && exponent == Math.rint(exponent);
        if (Math.abs(exponent) <= MILD_POWER) {
            return polynomial ? List.of() : List.of(POLE);
        }
        return polynomial ? List.of(GROWTH) : List.of(GROWTH, POLE);
    }

    /** What step k applies its function to, or divides by. */
    Bounds argument(Enclosure enclosure, int k) {
        Bounds first = enclosure.argument(k, 0);
        return switch (enclosure.step(k).node.operation) {
            case SINH, COSH -> first.abs();
            case SECH -> new Bounds(0, 0).minus(first.abs());
            case ACOSH, ATANH -> first.abs().minus(new Bounds(1, 1));
            case DIVIDE -> enclosure.argument(k, 1);
            case LOG1P -> first.minus(new Bounds(-1, -1));
            case POWER -> this == GROWTH ? enclosure.argument(k, 1).times(first.logOfSize()) : first;
            case TAN -> Bounds.apply(Operation.COS, first, first, first);
            case ATAN, ASINH -> squares(first, new Bounds(1, 1));
            case ATAN2 -> squares(first, enclosure.argument(k, 1));
            default -> first;
        };
    }

    private static Bounds squares(Bounds a, Bounds b) {
        Bounds second = b.abs().times(b.abs());
        return Bounds.apply(Operation.ADD, a.abs().times(a.abs()), second, second);
    }

    /** A number that is greatest where the function matters most. */
    Bounds level(Bounds argument) {
        return this == POLE ? new Bounds(0, 0).minus(argument.logOfSize()) : argument;
    }

    /**
     * The change over a box, in units of what is allowed there: above 1, something can hide in the box.
     *
     * @param top a level that is known to be reached somewhere
     */
    double roughness(Bounds argument, double top) {
        Bounds level = level(argument);
        double belowTop = top > level.high() ? top - level.high() : 0;
        double distance = switch (this) {
            case GROWTH -> top > OVERFLOW ? level.least() : Math.min(level.least(), belowTop);
            case STEP, SHARP_STEP -> level.least();
            case WAVE -> 0;
            case POLE -> belowTop;
        };
        return distance > reach ? 0 : level.width() / (this == POLE ? core : core + TAIL_GROWTH * distance);
    }
}

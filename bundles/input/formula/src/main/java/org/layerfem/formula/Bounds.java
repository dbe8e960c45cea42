package org.layerfem.formula;

/** An interval that holds all values of something. Where they may be NaN, it holds every number. */
record Bounds(double low, double high) {
    static final Bounds ALL = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The least interval that holds both numbers. */
    static Bounds of(double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? ALL : new Bounds(Math.min(a, b), Math.max(a, b));
    }

    /** Interval arithmetic. Rounding is monotone, so the result holds every value that doubles can give. */
    static Bounds apply(Operation operation, Bounds a, Bounds b, Bounds c) {
        if (a.low == a.high && b.low == b.high && c.low == c.high) {
            double value = operation.apply(a.low, b.low, c.low);
            return of(value, value);
        }
        return switch (operation) {
            case NUMBER, VARIABLE, TABLE, POINT ->
                throw new IllegalStateException(operation + " needs more than its arguments");
            case KNOTS -> a;
            case ADD -> of(a.low + b.low, a.high + b.high);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY, DECAYING_PRODUCT -> a.times(b);
            case DIVIDE -> a.over(b);
            case POWER -> a.power(b);
            case POSITIVE, NOT_NEGATIVE, SIGN, EXP, EXPM1, ATAN, SINH, ASINH, TANH, ERF, ERFC, CBRT, FLOOR ->
                a.monotone(operation);
            case ZERO -> new Bounds(0, a.contains(0) ? 1 : 0);
            case LOG, LOG10, SQRT -> a.within(0, Double.POSITIVE_INFINITY).monotone(operation);
            case LOG1P -> a.within(-1, Double.POSITIVE_INFINITY).monotone(operation);
            case ACOSH -> a.within(1, Double.POSITIVE_INFINITY).monotone(operation);
            case ASIN, ACOS, ATANH -> a.within(-1, 1).monotone(operation);
            case ABS, COSH, SECH -> a.abs().monotone(operation);
            case MIN, MAX -> of(operation.apply(a.low, b.low, 0), operation.apply(a.high, b.high, 0));
            case SIN -> a.wave(operation, Math.PI / 2);
            case COS -> a.wave(operation, 0);
            case TAN -> a.wave(Operation.COS, 0).contains(0) ? ALL : a.monotone(operation);
            case ATAN2 -> angle(a, b);
            case IF -> !a.contains(0) ? b : a.isZero() ? c : b.hull(c);
        };
    }

    boolean contains(double value) {
        return low <= value && value <= high;
    }

    boolean isZero() {
        return low == 0 && high == 0;
    }

    double width() {
        return low == high ? 0 : high - low;
    }

    /** The distance from 0. */
    double least() {
        return contains(0) ? 0 : Math.min(Math.abs(low), Math.abs(high));
    }

    Bounds abs() {
        return new Bounds(least(), Math.max(Math.abs(low), Math.abs(high)));
    }

    Bounds logOfSize() {
        return abs().monotone(Operation.LOG);
    }

    Bounds minus(Bounds other) {
        return of(low - other.high, high - other.low);
    }

    Bounds times(Bounds other) {
        return of(product(low, other.low), product(low, other.high))
                .hull(of(product(high, other.low), product(high, other.high)));
    }

    /** An infinite end stands for values that are merely large. */
    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    /** A product with the reciprocal rounds otherwise than the quotient does, so it serves only where the divisor may be 0. */
    private Bounds over(Bounds other) {
        Bounds quotient = of(low / other.low, low / other.high).hull(of(high / other.low, high / other.high));
        return other.contains(0) || quotient.equals(ALL) ? times(other.reciprocal()) : quotient;
    }

    private Bounds reciprocal() {
        return low < 0 && high > 0
                ? ALL
                : of(low == 0 ? Double.POSITIVE_INFINITY : 1 / low, high == 0 ? Double.NEGATIVE_INFINITY : 1 / high);
    }

    private Bounds power(Bounds exponent) {
        if (exponent.width() > 0) {
            return exponent.times(logOfSize()).monotone(Operation.EXP);
        }
        double k = exponent.low;
        boolean odd = Math.abs(k % 2) == 1;
        if (odd && k < 0) {
            return power(of(-k, -k)).reciprocal();
        }
        Bounds base = odd ? this : k % 2 == 0 ? abs() : within(0, Double.POSITIVE_INFINITY);
        return of(Operation.POWER.apply(base.low, k, 0), Operation.POWER.apply(base.high, k, 0));
    }

    /** A sine or cosine that has a crest at the given place. */
    private Bounds wave(Operation operation, double crest) {
        if (!(width() < 2 * Math.PI)) {
            return new Bounds(-1, 1);
        }
        Bounds ends = monotone(operation);
        return new Bounds(passes(crest + Math.PI) ? -1 : ends.low, passes(crest) ? 1 : ends.high);
    }

    private boolean passes(double phase) {
        return Math.ceil((low - phase) / (2 * Math.PI)) <= (high - phase) / (2 * Math.PI);
    }

    /** Away from the origin and the cut, the extreme angles are at corners. */
    private static Bounds angle(Bounds y, Bounds x) {
        if (y.contains(0) && x.low <= 0) {
            return new Bounds(y.low < 0 ? -Math.PI : 0, Math.PI);
        }
        return of(Math.atan2(y.low, x.low), Math.atan2(y.low, x.high))
                .hull(of(Math.atan2(y.high, x.low), Math.atan2(y.high, x.high)));
    }

    private Bounds monotone(Operation operation) {
        return of(operation.apply(low, 0, 0), operation.apply(high, 0, 0));
    }

    Bounds within(double from, double to) {
        return new Bounds(Math.min(to, Math.max(from, low)), Math.min(to, Math.max(from, high)));
    }

    private Bounds hull(Bounds other) {
        return new Bounds(Math.min(low, other.low), Math.max(high, other.high));
    }
}

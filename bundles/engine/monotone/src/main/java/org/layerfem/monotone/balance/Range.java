package org.layerfem.monotone.balance;

/** The least and the greatest of some values of u. */
public record Range(double low, double high) {
    /** That of no value. */
    public static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** That of the nodes whose weight is positive. */
    public static Range of(double[] u, double[] weights) {
        double low = EMPTY.low;
        double high = EMPTY.high;
        for (int k = 0; k < u.length; k++) {
            if (weights[k] > 0) {
                low = u[k] < low ? u[k] : low;
                high = u[k] > high ? u[k] : high;
            }
        }
        return new Range(low, high);
    }

    /** The range of both. */
    public Range with(Range other) {
        return new Range(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** The greatest difference. */
    public double width() {
        return Math.max(0, high - low);
    }

    /** The greatest |u|. */
    public double size() {
        return Math.max(0, Math.max(-low, high));
    }
}

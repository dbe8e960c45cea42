package org.layerfem.accuracy.halving;

import java.util.List;

/**
 * The limit of a number that was computed with cells and steps halved again and again, with a bound on its error.
 *
 * @param isRegular whether its differences fall at a steady order
 */
record Richardson(double value, double error, boolean isRegular) {
    /** Differences are regular if their order is twice within this share of the method's, and comes no less near. */
    private static final double REGULAR = 0.14;

    /** Differences that fall by this factor twice in a row fall at second order or faster. */
    private static final double FAST = 3.3;

    /** Extrapolation is not trusted to lessen the error by more than this. */
    private static final double MOST_GAIN = 5;

    private static final double SAFETY = 2;

    /** Differences that fall by less than this are taken to do so. */
    private static final double SLOWEST = 1.1;

    /** From three or more values, the finest last. */
    static Richardson of(double... values) {
        int n = values.length;
        double last = values[n - 1] - values[n - 2];
        double before = values[n - 2] - values[n - 3];
        double first = n > 3 ? values[n - 3] - values[n - 4] : 2 * before;
        double lastRatio = before / last;
        double firstRatio = first / before;
        // Fitting makes the method one of first order where the flow prevails.
        for (int factor : n > 3 ? List.of(4, 2) : List.<Integer>of()) {
            double off = Math.abs(Math.log(firstRatio / factor)) / Math.log(factor);
            if (off < REGULAR
                    && Math.abs(Math.log(lastRatio / factor)) / Math.log(factor) < Math.max(REGULAR / 3, off)) {
                double change =
                        Math.max(Math.abs(factor * last - before), Math.abs(factor * before - first) / (2 * factor))
                                / (factor - 1);
                return new Richardson(
                        values[n - 1] + last / (factor - 1),
                        Math.max(SAFETY * change, Math.abs(last) / (factor - 1) / MOST_GAIN),
                        true);
            }
        }
        if (n > 3 && lastRatio > FAST && firstRatio > FAST && lastRatio < 3 * FAST) {
            return new Richardson(values[n - 1] + last / 3, Math.abs(before) / 3, false);
        }
        // At a front one difference can be small by chance, so the earlier ones count too.
        double erratic = Math.max(Math.abs(last), Math.max(Math.abs(before) / 2, Math.abs(first) / 8));
        double ratio = Math.max(lastRatio, n > 3 ? firstRatio : 0);
        boolean creeps = lastRatio > 0 && firstRatio > 0 && ratio < 2;
        return new Richardson(values[n - 1], SAFETY * erratic / (creeps ? Math.max(SLOWEST, ratio) - 1 : 1), false);
    }
}

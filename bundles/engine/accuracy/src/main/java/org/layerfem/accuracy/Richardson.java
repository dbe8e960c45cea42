package org.layerfem.accuracy;

/**
 * The limit of a number that was computed with cells and steps halved again and again, with a bound on its error.
 *
 * @param isRegular whether its differences fall as those of a method of second order do
 */
record Richardson(double value, double error, boolean isRegular) {
    /** Differences are regular if they fall twice in a row by a factor between these. */
    private static final double SLOWEST_REGULAR = 3.3;

    private static final double FASTEST_REGULAR = 4.9;

    /** The second of those factors must be nearer to 4 than the first, or as near as this. */
    private static final double NEAR = 0.25;

    /** Extrapolation is not trusted to gain more than this over the last difference. */
    private static final double MOST_GAIN = 16;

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
        if (n > 3
                && isRegular(lastRatio)
                && isRegular(firstRatio)
                && Math.abs(lastRatio - 4) < Math.max(NEAR, Math.abs(firstRatio - 4))) {
            double change = Math.max(Math.abs(4 * last - before), Math.abs(4 * before - first) / 8) / 3;
            return new Richardson(
                    values[n - 1] + last / 3, Math.max(SAFETY * change, Math.abs(last) / MOST_GAIN), true);
        }
        if (n > 3 && lastRatio > SLOWEST_REGULAR && firstRatio > SLOWEST_REGULAR && lastRatio < 2 * FASTEST_REGULAR) {
            return new Richardson(values[n - 1] + last / 3, Math.abs(before) / 3, false);
        }
        // At a front one difference can be small by chance, so the earlier ones count too.
        double erratic = Math.max(Math.abs(last), Math.max(Math.abs(before) / 2, Math.abs(first) / 8));
        double ratio = Math.max(lastRatio, n > 3 ? firstRatio : 0);
        boolean creeps = lastRatio > 0 && firstRatio > 0 && ratio < 2;
        return new Richardson(values[n - 1], SAFETY * erratic / (creeps ? Math.max(SLOWEST, ratio) - 1 : 1), false);
    }

    private static boolean isRegular(double ratio) {
        return ratio > SLOWEST_REGULAR && ratio < FASTEST_REGULAR;
    }
}

package org.layerfem.pipeline.fit;

import org.layerfem.api.Fit;

/** The coordinate in which one parameter is searched: its logarithm if it keeps its sign, so that steps are factors. It is 0 at the first guess. */
record Chart(Fit.Parameter parameter) {
    /** One step changes a parameter by at most this factor, as a far trial can be very slow to solve. */
    private static final double LONGEST = 30;

    private boolean isLogarithmic() {
        return parameter
                .bounds()
                .map(range -> range.low() > 0 || range.high() < 0)
                .orElse(true);
    }

    private double unit() {
        return parameter.guess() != 0
                ? Math.abs(parameter.guess())
                : parameter.bounds().orElseThrow().length();
    }

    /** A bound is met exactly. */
    double value(double place) {
        double value = isLogarithmic() ? parameter.guess() * Math.exp(place) : parameter.guess() + unit() * place;
        return parameter
                .bounds()
                .map(range ->
                        place == place(range.low()) ? range.low() : place == place(range.high()) ? range.high() : value)
                .orElse(value);
    }

    private double place(double value) {
        return isLogarithmic() ? Math.log(value / parameter.guess()) : (value - parameter.guess()) / unit();
    }

    /** The derivative of the value. */
    double slope(double place) {
        return isLogarithmic() ? value(place) : unit();
    }

    /** The nearest place within the bounds. */
    double confined(double place) {
        return parameter
                .bounds()
                .map(range -> Math.max(
                        Math.min(place(range.low()), place(range.high())),
                        Math.min(Math.max(place(range.low()), place(range.high())), place)))
                .orElse(place);
    }

    /** Whether a bound keeps it from moving in a direction. */
    boolean isHeld(double place, double direction) {
        return direction != 0 && confined(place + Math.signum(direction)) == place;
    }

    boolean isAtBound(double place) {
        return isHeld(place, 1) || isHeld(place, -1);
    }

    boolean isNear(double place, double other) {
        return !isLogarithmic() || Math.abs(other - place) <= Math.log(LONGEST);
    }
}

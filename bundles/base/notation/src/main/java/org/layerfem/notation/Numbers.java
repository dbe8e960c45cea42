package org.layerfem.notation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalDouble;
import org.layerfem.api.model.Coordinate;

/** Numbers and points as text, the same in every locale. */
public final class Numbers {
    private static final int BRIEF_DIGITS = 6;

    /** Nearer than this to its anchor, relative to the anchor's size, a point is shown as anchor and offset. */
    private static final double HIDDEN_OFFSET = 1e-3;

    private Numbers() {}

    /** Digits enough to give the same double back. */
    public static String full(double value) {
        String text = Double.toString(value).replace(".0E", "e").replace('E', 'e');
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** An error, as papers print it. */
    public static String error(double value) {
        return String.format(Locale.ROOT, "%.3e", value);
    }

    /** An order of convergence; empty where there is none. */
    public static String rate(OptionalDouble rate) {
        return rate.isPresent() ? String.format(Locale.ROOT, "%.2f", rate.getAsDouble()) : "";
    }

    /** At most so many significant digits. */
    public static String rounded(double value, int digits) {
        return full(round(value, digits));
    }

    /** The nearest number with so many significant digits. */
    public static double round(double value, int digits) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(digits)).doubleValue() : value;
    }

    /** A number for a message. */
    public static String brief(double value) {
        return rounded(value, BRIEF_DIGITS);
    }

    /** A coordinate, as {@code 1 - 2e-9} where the sum would hide its offset. */
    public static String coordinate(Coordinate point, int digits) {
        boolean hidden = point.offset() != 0 && Math.abs(point.offset()) < HIDDEN_OFFSET * Math.abs(point.anchor());
        return hidden
                ? rounded(point.anchor(), digits)
                        + (point.offset() < 0 ? " - " : " + ")
                        + rounded(Math.abs(point.offset()), digits)
                : rounded(point.value(), digits);
    }

    /** A point for a message. */
    public static String point(Coordinate x, Coordinate y) {
        return "(x, y) = (" + coordinate(x, BRIEF_DIGITS) + ", " + coordinate(y, BRIEF_DIGITS) + ")";
    }

    /** An amount of memory, to three digits. */
    public static String bytes(double bytes) {
        double shown = round(bytes, 3);
        return shown < 1e9 ? rounded(shown / 1e6, 3) + " MB" : rounded(shown / 1e9, 3) + " GB";
    }

    /** Only the digits that hold, as in {@code 2.002837 ± 1e-6} or {@code 17216.3 ± 0.9}. The bar that is shown covers the rounding too. */
    public static String withBar(double value, double uncertainty) {
        if (uncertainty == 0) {
            return full(value + 0.0) + " ± 0";
        }
        BigDecimal exact = new BigDecimal(value);
        BigDecimal bar = new BigDecimal(uncertainty);
        for (int place = bar.precision() - bar.scale() - 1; ; place++) {
            BigDecimal shown = exact.setScale(-place, RoundingMode.HALF_EVEN);
            BigDecimal units = bar.add(shown.subtract(exact).abs())
                    .scaleByPowerOfTen(-place)
                    .setScale(0, RoundingMode.CEILING);
            if (units.intValue() < 10) {
                return place >= -3 && place < 7 && shown.abs().doubleValue() < 1e7
                        ? shown.toPlainString() + " ± "
                                + units.scaleByPowerOfTen(place).toPlainString()
                        : withAllDigits(shown) + " ± " + units + (place == 0 ? "" : "e" + place);
            }
        }
    }

    /** Zeros at the end are digits that hold, so they stay. */
    private static String withAllDigits(BigDecimal number) {
        int exponent = number.precision() - number.scale() - 1;
        if (number.signum() == 0) {
            return "0";
        }
        return exponent >= -3 && exponent < 7 && number.scale() >= 0
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}

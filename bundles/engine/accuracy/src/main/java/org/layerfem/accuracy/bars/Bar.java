package org.layerfem.accuracy.bars;

import java.util.Optional;
import org.layerfem.api.Reading;
import org.layerfem.notation.Numbers;

/** A number with its error bar. */
public record Bar(double value, double uncertainty, Optional<String> caveat) implements Reading {
    public static Bar of(double value, double uncertainty) {
        return new Bar(value, uncertainty, Optional.empty());
    }

    /** A number that nothing is known to confirm. */
    public static Bar unknown(double value) {
        return none(value, "not confirmed; the mesh gives " + Numbers.rounded(value, 2));
    }

    public static Bar none(double value, String reason) {
        return new Bar(value, Double.POSITIVE_INFINITY, Optional.of(reason));
    }

    /** The bar that follows for another approximation of the same number. */
    public Bar around(double other) {
        return new Bar(other, Math.abs(other - value) + uncertainty, caveat);
    }

    @Override
    public String toString() {
        return caveat.isPresent() ? caveat.get() : Numbers.withBar(value, uncertainty);
    }
}

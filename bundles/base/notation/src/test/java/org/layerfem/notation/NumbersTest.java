package org.layerfem.notation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.api.model.Coordinate;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({"3, 3", "0.125, 0.125", "1e-8, 1e-8", "-2.5e10, -2.5e10", "0.30000000000000004, 0.30000000000000004"})
    void aFullNumberIsShortAndLosesNothing(double value, String text) {
        assertEquals(text, Numbers.full(value));
    }

    @ParameterizedTest
    @CsvSource({"1, -2e-20, 1 - 2e-20", "-7, 1.23456e-9, -7 + 1.23e-9", "1, -0.25, 0.75", "0, 1e-20, 1e-20", "1, 0, 1"})
    void anOffsetIsShownWhereTheSumWouldHideIt(double anchor, double offset, String text) {
        assertEquals(text, Numbers.coordinate(new Coordinate(anchor, offset), 3));
    }

    @ParameterizedTest
    @CsvSource({
        "2.0028365021, 1.1e-6, 2.002837 ± 2e-6",
        "7.560671e-5, 3e-10, 7.56067e-5 ± 4e-10",
        "1, 2.5e-4, 1.0000 ± 3e-4",
        "-3e-12, 4e-9, 0 ± 5e-9",
        "0.123449, 9.7e-5, 0.1234 ± 2e-4",
        "13034898100, 2e7, 1.303e10 ± 3e7",
        "12345.6, 150, 12300 ± 200",
        "-12.4, 2, -12 ± 3",
        "-0.0, 0, 0 ± 0"
    })
    void onlyTheDigitsThatHoldAreShownAndTheBarCoversTheirRounding(double value, double bar, String text) {
        assertEquals(text, Numbers.withBar(value, bar));
    }
}

package org.layerfem.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;

/** What interval arithmetic finds on the unit square. */
class FeaturesTest {
    private static List<Feature> features(String formula, Feature.Kind kind) {
        return Formula.parse(formula).function(1e-18).features(0, 1, 0, 1).orElseThrow().stream()
                .filter(feature -> feature.kind() == kind)
                .toList();
    }

    private static String lines(String formula, Direction direction) {
        return features(formula, Feature.Kind.BREAK).stream()
                .filter(feature -> feature.width(direction) == 0)
                .map(feature -> feature.low(direction).value())
                .filter(place -> 0 < place && place < 1)
                .distinct()
                .sorted()
                .map(place -> String.format(Locale.ROOT, "%.12f", place).replaceFirst("0+$", ""))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y > 0.3 | '' | 0.3
            abs(x - 0.5) + min(y, 0.25) | 0.5 | 0.25
            1e-9*(abs(x - 0.7) < 1e-9) | 0.699999999 0.7 0.700000001 | ''
            sign(sin(7*x)) | 0.448798950513 0.897597901026 | ''
            if(x < 0.4, 1, x > 0.2) | 0.4 | ''
            sqrt((x - 0.3)^2 + (y - 0.6)^2) | 0.3 | 0.6
            mod(x, 0.25) + floor(y + 0.4) | 0.25 0.5 0.75 | 0.6
            0.2 < x < 0.3 and not y < 0.9 | 0.2 0.3 | 0.9
            max(x - 0.41, y - 0.13) > 0 | 0.41 | 0.13
            """)
    void breakLinesAreExact(String formula, String xs, String ys) {
        assertEquals(xs, lines(formula, Direction.X));
        assertEquals(ys, lines(formula, Direction.Y));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + x + 1e-6*exp(-((x - 0.37)^2 + (y - 0.81)^2)/1e-14) | 0.37 | 1e-7
            exp(-x/1e-9) | 0 | 1e-9
            exp((x - 1)/eps) | 1 | 1e-18
            1e-200*exp(-300 - (x - 0.2)^2/1e-8) | 0.2 | 1e-4
            1/(1e-12 + (x - 0.6)^2) | 0.6 | 1e-6
            1/cosh((x - 0.123)/1e-7)^2 | 0.123 | 1e-7
            tanh((x - 0.9)/1e-8) | 0.9 | 1e-8
            atan((x - 0.9)/1e-8) | 0.9 | 1e-8
            erfc((x - 0.9)/1e-8) | 0.9 | 1e-8
            sin(pi*x)^1e8 | 0.5 | 1e-4
            exp(-(x - 0.3)^2/1e-12)*cos(x/1e-6) | 0.3 | 1e-6
            """)
    void aNarrowFeatureIsBoxedAtItsOwnScale(String formula, double place, double width) {
        List<Feature> narrow = features(formula, Feature.Kind.NARROW);
        Coordinate point = new Coordinate(place, 0);
        double smallest = narrow.stream()
                .filter(box -> point.minus(box.low(Direction.X)) >= 0
                        && box.high(Direction.X).minus(point) >= 0)
                .mapToDouble(box -> box.width(Direction.X))
                .min()
                .orElseThrow();
        assertTrue(smallest > width / 8 && smallest < 32 * width, "a box of " + smallest);
        assertTrue(narrow.size() < 100, narrow.size() + " boxes");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(x)*(1 + y)",
                "sin(pi*x)/(2 + y)",
                "sqrt(x)",
                "(x^2 + y^2)^(1/3)*sin(2*atan2(y, x)/3)",
                "x*log(x + y)",
                "sqrt(x*y)"
            })
    void smoothAndMerelySingularFunctionsHaveNoNarrowFeature(String formula) {
        assertEquals(
                0,
                features(formula, Feature.Kind.NARROW).size()
                        + features(formula, Feature.Kind.UNRESOLVED).size());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1e-7})
    void aDiscIsFoundHoweverSmall(double radius) {
        List<Feature> curve = features("(x - 0.31)^2 + (y - 0.43)^2 < " + radius + "^2", Feature.Kind.CURVE);
        assertTrue(curve.stream()
                .anyMatch(box -> box.low(Direction.X).value() <= 0.31 + radius
                        && 0.31 + radius <= box.high(Direction.X).value()));
        assertTrue(curve.stream().allMatch(box -> box.width(Direction.X) < 4 * radius));
    }

    @Test
    void aThinRidgeAskewIsReportedAsUnresolved() {
        assertEquals(
                1,
                features("exp(-((x + y - 1)/1e-8)^2)", Feature.Kind.UNRESOLVED).size());
    }

    @Test
    void boundsHoldEveryValueOfEveryOperation() {
        SplittableRandom random = new SplittableRandom(1);
        EnumSet<Operation> operations = EnumSet.range(Operation.ADD, Operation.IF);
        // These two have no value without a table or a solution.
        operations.removeAll(List.of(Operation.TABLE, Operation.POINT));
        for (Operation operation : operations) {
            for (int trial = 0; trial < 2000; trial++) {
                Bounds[] bounds = new Bounds[3];
                double[] values = new double[3];
                for (int k = 0; k < 3; k++) {
                    values[k] = random.nextInt(4) == 0 ? random.nextInt(-3, 4) : random.nextDouble(-5, 5);
                    bounds[k] = new Bounds(
                            values[k] - random.nextInt(2) * random.nextDouble(3),
                            values[k] + random.nextInt(2) * random.nextDouble(3));
                }
                double value = operation.apply(values[0], values[1], values[2]);
                Bounds result = Bounds.apply(operation, bounds[0], bounds[1], bounds[2]);
                double slack = 1e-13 * Math.abs(value);
                boolean undefinedNearby = operation == Operation.POWER && values[0] <= 0 && bounds[1].width() > 0;
                assertTrue(
                        !Double.isFinite(value)
                                || undefinedNearby
                                || (result.low() <= value + slack && value - slack <= result.high()),
                        () -> operation + Arrays.toString(bounds) + " gives " + result + ", without " + value);
            }
        }
    }

    /** 0.6/0.2 is just below 3, and 0.6 · (1/0.2) is 3. */
    @Test
    void aBreakIsFoundWhereAQuotientRoundsOtherwiseThanAProduct() {
        List<Feature> features = Formula.parse("floor(x/0.2)")
                .function(1)
                .features(0.5, 0.7, 0, 0)
                .orElseThrow();
        assertEquals(1, features.size());
        assertEquals(0.6, features.get(0).low(Direction.X).value(), 1e-15);
    }
}

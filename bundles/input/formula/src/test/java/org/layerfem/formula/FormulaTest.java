package org.layerfem.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.StateFunction;

class FormulaTest {
    private static double at(String text, double x, double y) {
        return Formula.parse(text).function(0.25).value(x, y);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -2^2 | -4
            2^3^2 | 512
            2**-1 | 0.5
            1 - 2 - 3 | -4
            12/2/3 | 2
            if(x < y, 1, 2) + (x >= 2) + (x == 2) + (x != 2) + (y <= x) | 3
            min(x, y, 1) + max(x, y) + abs(-x) + sign(-y) | 5
            ln(e) + log(e) + log10(100) + sqrt(4) | 6
            erf(x) + erfc(x) + atan2(0, -1)/pi | 2
            x.^2.*y./4; | 3
            2.*x + 2.^y + .5 | 12.5
            np.exp(0) + math.pi/π | 2
            −x·y × ε + 1e−1 | -1.4
            x² + 10⁻¹ + √(4) | 6.1
            EXP(0) * X * Eps | 0.5
            """)
    void evaluates(String text, double expected) {
        assertEquals(expected, at(text, 2, 3), 1e-14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2x | write 2*x
            (x)(y) | write )*(
            x(1 - x) | write x*(...)
            1,5*x | decimal comma
            exp(0,5) | decimal comma
            max(0,5, x) | decimal comma
            sinn(x) | did you mean 'sin'
            epss | did you mean 'eps'
            n*x | 'n' has no value here
            sin x | needs parentheses
            (x | ')' is missing
            atan2(x) | takes 2 arguments
            1e999 | too large
            """)
    void explainsMistakes(String text, String message) {
        String actual = assertThrows(InputException.class, () -> at(text, 0, 0)).getMessage();
        assertTrue(actual.contains(message), actual);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp((x - 1)/eps)",
                "exp(x/eps - 1/eps)",
                "exp(-(1 - x^2)/2/eps)",
                "exp((x*y - 1)/eps)",
                "exp((x + y - 2)/eps)",
                "exp(log(x)/eps)",
                "exp(2*(sqrt(x) - 1)/eps)",
                "(x < 1) / e",
                "exp((1 - 1/x)/eps)"
            })
    void keepsTheDigitsOfALayerAtOne(String text) {
        double[] value = Formula.parse(text)
                .function(1e-20)
                .values(List.of(new Coordinate(1, -1e-20)), List.of(new Coordinate(1, 0)));
        assertEquals(1 / Math.E, value[0], 1e-14);
    }

    @Test
    void anOverflowTimesZeroShowsAsNaN() {
        assertTrue(Double.isNaN(
                Formula.parse("exp(-1/eps) * exp(x/eps)").function(1e-6).value(1, 0)));
    }

    @Test
    void aDecayingQuotientHasFiniteDerivatives() {
        ScalarFunction slope = Formula.parse("1/(1 + exp(x/eps))")
                .function(1e-6)
                .derivative(Direction.X)
                .orElseThrow();
        for (double x : new double[] {7e-4, 0.5}) {
            assertEquals(0, slope.value(x, 0), 1e-200);
            assertEquals(0, slope.derivative(Direction.X).orElseThrow().value(x, 0), 1e-200);
        }
    }

    @Test
    void symbolicDerivativesAgreeWithDifferenceQuotients() {
        Random random = new Random(3);
        int compared = 0;
        for (int trial = 0; trial < 1500; trial++) {
            String text = randomFormula(random, 3);
            ScalarFunction f = Formula.parse(text).function(1);
            f = trial % 2 == 0 ? f : f.derivative(Direction.Y).orElseThrow();
            double x = 0.1 + 0.8 * random.nextDouble();
            double y = 0.1 + 0.8 * random.nextDouble();
            double coarse = (f.value(x + 2e-5, y) - f.value(x - 2e-5, y)) / 4e-5;
            double fine = (f.value(x + 1e-5, y) - f.value(x - 1e-5, y)) / 2e-5;
            // Where the quotients themselves disagree there is a pole, a kink or no value.
            if (Math.abs(coarse - fine) < 1e-7 && Math.abs(f.value(x, y)) < 1e3) {
                assertEquals(
                        fine, f.derivative(Direction.X).orElseThrow().value(x, y), 1e-5 * (1 + Math.abs(fine)), text);
                compared++;
            }
        }
        assertTrue(compared > 1000, compared + " compared");
    }

    private static String randomFormula(Random random, int depth) {
        if (depth == 0) {
            return List.of("x", "y", "(0.9*x)", "0.7", "(x*y)").get(random.nextInt(5));
        }
        List<String> forms = List.of(
                "(A + B)",
                "(A - B)",
                "(A * B)",
                "(A / (2 + B^2))",
                "(A^2)",
                "((2 + sin(A))^B)",
                "exp(A)",
                "expm1(A)",
                "log(2 + sin(A))",
                "log10(2 + cos(A))",
                "sqrt(1 + A^2)",
                "abs(A)",
                "sign(A)",
                "min(A, B + 0.01)",
                "max(A, B + 0.01)",
                "tan(sin(A))",
                "asin(sin(A)/2)",
                "acos(sin(A)/2)",
                "atan(A)",
                "atan2(A, 2 + B^2)",
                "sinh(A)",
                "cosh(A)",
                "tanh(A)",
                "sech(A)",
                "asinh(A)",
                "acosh(2 + A)",
                "atanh(A/9)",
                "erf(A)",
                "erfc(A)",
                "if(x < 0.5, A, B)");
        return forms.get(random.nextInt(forms.size()))
                .replace("A", randomFormula(random, depth - 1))
                .replace("B", randomFormula(random, depth - 1));
    }

    @Test
    @Timeout(60)
    void randomTextGivesAValueOrAnInputError() {
        Random random = new Random(4);
        String[] pieces = "x y eps 1 2.5 1e e . , ( ) ( ) + - * / ^ ** < = ! sin if max np ² ⁻ − π ε ; _ 𝑥 \uD800 \0 ٣"
                .split(" ");
        int accepted = 0;
        for (int trial = 0; trial < 50_000; trial++) {
            String text = random.ints(1 + random.nextInt(8), 0, pieces.length)
                    .mapToObj(k -> pieces[k] + (random.nextInt(4) == 0 ? " " : ""))
                    .collect(Collectors.joining());
            try {
                Formula.parse(text)
                        .function(1)
                        .derivative(Direction.X)
                        .orElseThrow()
                        .value(0.5, 1);
                accepted++;
            } catch (InputException e) {
                assertFalse(e.getMessage().isBlank());
            }
        }
        assertTrue(accepted > 500, accepted + " accepted");
    }

    @Test
    void aLongRowIsEvaluatedInAllItsRuns() {
        List<Coordinate> xs =
                IntStream.range(0, 20_000).mapToObj(k -> new Coordinate(k, 0)).toList();
        double[] values = new double[xs.size() - 5];
        Formula.parse("x*x + x*y")
                .function(1)
                .sample(xs, List.of(new Coordinate(3, 0)))
                .fill(5, xs.size(), 0, 1, values);
        assertArrayEquals(
                IntStream.range(5, xs.size()).mapToDouble(k -> k * (k + 3.0)).toArray(), values);
    }

    @Test
    void longSumsWorkAndDeepNestingIsRefused() {
        ScalarFunction sum = Formula.parse("x*y" + " + x*y".repeat(19_999)).function(1);
        assertEquals(20_000, sum.derivative(Direction.X).orElseThrow().value(3, 1));
        for (String deep : List.of("(".repeat(50_000) + "x", "-".repeat(50_000) + "x", "x^".repeat(50_000) + "x")) {
            assertTrue(assertThrows(InputException.class, () -> Formula.parse(deep))
                    .getMessage()
                    .contains("nested more than 200"));
        }
    }

    @Test
    void definitionsExpandInAnyOrder() {
        Formula formula = Definitions.of(Map.of("a", "2*Pe", "Pe", "1/eps", "unused", "7"))
                .parse("A + x");
        assertEquals(9, formula.function(0.25).value(1, 0));
        assertEquals("A + x; Pe = 1/eps; a = 2*Pe", formula.text());
    }

    @Test
    void aDefinitionMayHaveAnyNameThatAPhysicistChooses() {
        Definitions names = Definitions.of(Map.of("T", "300 + 8*t", "n", "0.25", "p", "2", "e", "3", "eps", "5"));
        assertEquals(
                316 * 7.5,
                StateFunction.of(names.parse("T*n*p*e*eps").data(1)).at(2).value(0, 0));
    }

    @Test
    void theInverseHyperbolicFunctionsKeepTheirDigits() {
        for (String inverse :
                List.of("asinh(sinh(x))", "atanh(tanh(x))", "acosh(cosh(1 + x)) - 1", "acosh(1/sech(1 + x)) - 1")) {
            assertEquals(0.75, Formula.parse(inverse).function(1).value(0.75, 0), 2e-15, inverse);
        }
        assertEquals(-1e-200, Formula.parse("asinh(x)").function(1).value(-1e-200, 0));
        assertEquals(Math.log(2e200), Formula.parse("asinh(x)").function(1).value(1e200, 0), 1e-12);
    }

    @Test
    void badDefinitionsAreRefusedByName() {
        InputException cycle = assertThrows(InputException.class, () -> Definitions.of(Map.of("a", "b", "b", "a + 1")));
        assertEquals("define.a", cycle.key());
        assertTrue(cycle.reason().contains("a -> b -> a"));
        assertEquals(
                "define.x",
                assertThrows(InputException.class, () -> Definitions.of(Map.of("x", "1")))
                        .key());
        assertEquals(
                "define.a",
                assertThrows(
                                InputException.class,
                                () -> Definitions.of(Map.of("a", "zz"))
                                        .parse("a")
                                        .function(1))
                        .key());
        Map<String, String> doubling = new HashMap<>(Map.of("d0", "x"));
        IntStream.range(1, 100).forEach(k -> doubling.put("d" + k, "d" + (k - 1) + " + d" + (k - 1)));
        assertTrue(assertThrows(InputException.class, () -> Definitions.of(doubling))
                .reason()
                .contains("limit"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0 < 0.5 < 1; 1
            0 < 2 < 1; 0
            3 > 2 >= 2 > 1; 1
            1 < 2 and 2 < 1; 0
            2 && 3; 1
            0 || 0; 0
            1 or 0 AND 0; 1
            not 1 < 0 and 1; 1
            !!5 + 1; 1
            heaviside(-2) + 2*heaviside(0) + 4*heaviside(3); 5
            floor(-1.5); -2
            mod(-1, 3); 2
            hypot(3, 4); 5
            cbrt(-27); -3
            log1p(1e-20)*1e20; 1
            """)
    void wordsChainsAndFurtherFunctions(String text, double value) {
        assertEquals(value, Formula.parse(text).evaluate(Map.of()), 1e-15);
    }

    @Test
    void aDefinitionWinsOverEveryWordAndFunction() {
        Definitions definitions = Definitions.of(Map.of("not", "2", "and", "3", "or", "5", "floor", "7", "mod", "11"));
        assertEquals(
                2 - 3 * 5 + 7 * 11,
                definitions.parse("not - and*or + floor*mod").evaluate(Map.of()));
    }
}

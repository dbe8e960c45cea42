package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Execution;
import org.layerfem.api.Goal;
import org.layerfem.api.Reading;
import org.layerfem.api.Snapshot;
import org.layerfem.api.Solution;
import org.layerfem.api.model.Coordinates;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Side;

/**
 * Holds random rough problems to what needs no closed form. Each is solved in plain units, and with one more digit in
 * others. A refusal or a miss is a failure. The properties {@code random.first} and {@code random.count} choose other seeds.
 */
class RoughProblemsTest {
    /** A number in the plain units. */
    private record Number(double value, double bar) {
        Number(Reading reading, double offset, double unit) {
            this(
                    (reading.value() - offset) / unit,
                    reading.uncertainty() / unit + 1e-13 * Math.abs(reading.value() / unit));
        }

        Number times(double factor) {
            return new Number(factor * value, factor * bar);
        }
    }

    private final List<String> faults = Collections.synchronizedList(new ArrayList<>());

    @Test
    @Timeout(value = 3, unit = TimeUnit.HOURS)
    void allAreSolvedAndKeepTheirInvariants() {
        int first = Integer.getInteger("random.first", 0);
        int count = Integer.getInteger("random.count", Product.FULL ? 48 : 8);
        AtomicInteger next = new AtomicInteger(first);
        IntStream.range(0, 2).parallel().forEach(worker -> {
            for (int seed = next.getAndIncrement(); seed < first + count; seed = next.getAndIncrement()) {
                check(seed);
            }
        });
        assertEquals(List.of(), faults);
    }

    /** A box of heat that enters and leaves the rod; and the far tail of a pulse, which a storage that is not 0 at u = 0 rounds away. */
    @ParameterizedTest
    @ValueSource(ints = {1240, 1358})
    void aSourceThatIsHardToStepKeepsTheBalance(int seed) {
        check(seed);
        assertEquals(List.of(), faults);
    }

    private void check(int seed) {
        RoughProblem problem = new RoughProblem(seed);
        try {
            List<Map<String, Number>> plain = solve(problem, RoughProblem.Units.PLAIN, problem.digits);
            List<Map<String, Number>> other = solve(problem, problem.units, problem.digits + 1);
            for (int k = 0; k < plain.size(); k++) {
                for (String name : plain.get(k).keySet()) {
                    agree(
                            seed,
                            name + " at output " + k + " in other units",
                            plain.get(k).get(name),
                            other.get(k).get(name));
                }
            }
            List.of(plain, other).forEach(history -> holdInvariants(seed, problem, history));
        } catch (ComputationException | InputException e) {
            fault(seed, e.getMessage());
        }
    }

    private void holdInvariants(int seed, RoughProblem problem, List<Map<String, Number>> history) {
        Map<String, Number> last = history.get(history.size() - 1);
        if (problem.kind == RoughProblem.Kind.CLOSED && problem.integratesStorage()) {
            agree(seed, "the balance", last.get("stored"), new Number(problem.stored, 1e-12 * problem.stored));
        }
        if (problem.kind == RoughProblem.Kind.SIMILAR) {
            agree(seed, "the similar value", history.get(0).get("near"), last.get("far"));
            agree(
                    seed,
                    "the similar flux",
                    history.get(0).get("flux"),
                    last.get("flux").times(2));
        }
        for (Map<String, Number> numbers : history) {
            Number least = numbers.get("min");
            Number greatest = numbers.get("max");
            agree(seed, "the least value", least, new Number(Math.max(0, least.value), 0));
            agree(
                    seed,
                    "the greatest value",
                    greatest,
                    new Number(
                            problem.kind == RoughProblem.Kind.CLOSED ? greatest.value : Math.min(1, greatest.value),
                            0));
        }
    }

    private static List<Map<String, Number>> solve(RoughProblem problem, RoughProblem.Units in, int digits) {
        double near = (1 - problem.point) * in.length();
        double far = (1 - 2 * problem.point) * in.length();
        double y = problem.isFlat ? 0 : 0.3 * in.length();
        Solution solution = Product.pipeline()
                .solve(
                        Product.parse(problem.caseFile(in)),
                        Goal.toDigits(digits).at(near, y).at(far, y),
                        Execution.defaults().withThreads(1));
        double area = problem.coordinates.weight(in.length()) * (problem.isFlat ? 1 : in.length());
        double volume = area
                * in.length()
                / (problem.coordinates == Coordinates.SPHERICAL
                        ? 3
                        : problem.coordinates == Coordinates.CYLINDRICAL ? 2 : 1);
        return solution.history().stream()
                .map(Snapshot::readings)
                .map(readings -> Map.of(
                        "min",
                        new Number(readings.min(), in.offset(), in.rise()),
                        "max",
                        new Number(readings.max(), in.offset(), in.rise()),
                        "mean",
                        new Number(readings.mean(), in.offset(), in.rise()),
                        "near",
                        new Number(readings.value(near, y), in.offset(), in.rise()),
                        "far",
                        new Number(readings.value(far, y), in.offset(), in.rise()),
                        "slope",
                        new Number(readings.gradient(Direction.X, near, y), 0, in.rise() / in.length()),
                        "flux",
                        new Number(readings.flux(Side.RIGHT), 0, area * in.amount() * in.length() / in.time()),
                        "stored",
                        new Number(readings.integral("stored"), 0, volume)))
                .toList();
    }

    private void agree(int seed, String what, Number a, Number b) {
        if (!(Math.abs(a.value - b.value) <= a.bar + b.bar)) {
            fault(seed, what + ": " + a + " against " + b);
        }
    }

    private void fault(int seed, String text) {
        System.out.println("seed " + seed + ": " + text);
        faults.add("\nseed " + seed + ": " + text);
    }
}

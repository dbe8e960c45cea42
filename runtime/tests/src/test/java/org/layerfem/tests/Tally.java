package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Execution;
import org.layerfem.api.Goal;
import org.layerfem.api.Reading;
import org.layerfem.api.Readings;
import org.layerfem.api.Solution;
import org.layerfem.api.Study;
import org.layerfem.api.ToleranceException;
import org.layerfem.api.model.InputException;

/** Solves random problems side by side, and holds their numbers against the true ones. The properties {@code random.first}, {@code random.count} and {@code random.digits} choose other seeds, and the most digits that are asked for. */
final class Tally {
    static final int MOST_DIGITS = Integer.getInteger("random.digits", 6);

    private static final int FEW_SEEDS = 12;

    /** The rounding of the true numbers themselves, relative to their scale. */
    private static final double ROUNDING = 2e-15;

    /** Nor can a ratio of bar to error be measured where the error is below this. */
    private static final double MEASURABLE = 1e-13;

    /** The numbers of a solve, and the share of their scales by which they may be off. */
    record Result(Solution solution, double allowed) {
        Readings readings() {
            return solution.readings();
        }
    }

    private final List<String> faults = new ArrayList<>();
    private final List<Double> ratios = new ArrayList<>();
    private int numbers;
    private int missed;

    void run(int usualCount, IntConsumer check) {
        run(usualCount, 0.1, check);
    }

    /** The same, with the share of the bars that may be 100 times too wide. */
    void run(int usualCount, double mostWide, IntConsumer check) {
        int first = Integer.getInteger("random.first", 0);
        int count = Integer.getInteger("random.count", Product.FULL ? usualCount : FEW_SEEDS);
        AtomicInteger next = new AtomicInteger(first);
        IntStream.range(0, 2).parallel().forEach(worker -> {
            for (int seed = next.getAndIncrement(); seed < first + count; seed = next.getAndIncrement()) {
                check.accept(seed);
            }
        });
        Collections.sort(ratios);
        double wide = (double) ratios.stream().filter(ratio -> ratio > 100).count() / ratios.size();
        System.out.printf(
                Locale.ROOT,
                "%d problems, %d out of reach, %d numbers; bar over error: least %.4f, median %.1f, above 100 for %.1f %% of %d%n",
                count,
                missed,
                numbers,
                ratios.get(0),
                ratios.get(ratios.size() / 2),
                100 * wide,
                ratios.size());
        assertEquals(List.of(), faults);
        assertTrue(missed <= count / 20, missed + " were out of reach");
        // A share says little of a few seeds.
        assertTrue(count < usualCount || wide < mostWide, wide + " of the bars are 100 times too wide");
    }

    /** For a few chosen problems, which must all be solved. */
    void assertAllHeld() {
        assertEquals(List.of(), faults);
        assertEquals(0, missed);
    }

    /** Every fourth problem asks for no digits, and gets the default mesh. Empty if the solve says that it has no number. */
    Optional<Result> solve(int seed, Study study, int digits, List<Goal.Point> points) {
        Goal goal = seed % 4 == 3 ? Goal.largestMesh() : Goal.toDigits(digits);
        for (Goal.Point point : points) {
            goal = goal.at(point.x(), point.y());
        }
        try {
            Solution solution =
                    Product.pipeline().solve(study, goal, Execution.defaults().withThreads(1));
            if (solution.warnings().stream().anyMatch(warning -> warning.startsWith("there are no error bars"))) {
                miss(seed, solution.warnings().toString());
                return Optional.empty();
            }
            return Optional.of(new Result(solution, goal.digits().isPresent() ? Math.pow(10, -digits) : 1e-2));
        } catch (ToleranceException e) {
            miss(seed, e.getMessage());
            return Optional.of(new Result(e.best(), Double.POSITIVE_INFINITY));
        } catch (ComputationException e) {
            miss(seed, e.getMessage());
            return Optional.empty();
        } catch (InputException e) {
            fault("seed " + seed + ": " + e);
            return Optional.empty();
        }
    }

    private synchronized void miss(int seed, String reason) {
        System.out.println("seed " + seed + ": " + reason);
        missed++;
    }

    private synchronized void fault(String text) {
        System.out.println(text);
        faults.add("\n" + text);
    }

    synchronized void compare(String name, Reading reading, double truth, double scale, double allowed) {
        numbers++;
        double error = Math.abs(reading.value() - truth);
        if (!(error <= Math.min(reading.uncertainty(), allowed) + ROUNDING * scale)
                || reading.caveat().isPresent()) {
            fault(name + " is " + reading.value() + " ± " + reading.uncertainty() + ", not " + truth + "; allowed "
                    + allowed);
        }
        if (error > MEASURABLE * scale) {
            ratios.add(reading.uncertainty() / error);
        }
    }
}

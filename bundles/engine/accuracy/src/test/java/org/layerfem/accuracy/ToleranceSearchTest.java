package org.layerfem.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layerfem.accuracy.goal.Reached;
import org.layerfem.api.Monitor;

/** The search, on a family whose error is a formula in n. */
class ToleranceSearchTest {
    private record Solved(int n, double estimate, double size) implements MeshFamily.Estimated {}

    /** Its cheap estimate sees only a share of the error. */
    private record Model(IntToDoubleFunction error, double seen, List<Integer> tried) implements MeshFamily<Solved> {
        @Override
        public int degree() {
            return 2;
        }

        @Override
        public int leastN() {
            return 1;
        }

        @Override
        public int cellMultiple() {
            return 8;
        }

        @Override
        public boolean fits(int n) {
            return n <= 2000;
        }

        @Override
        public double memory(double n) {
            return 1e3 * n * n;
        }

        @Override
        public Solved solve(int n) {
            tried.add(n);
            return new Solved(n, seen * error.applyAsDouble(n), 1);
        }

        @Override
        public Solved confirmed(Solved solution) {
            return new Solved(solution.n, error.applyAsDouble(solution.n), 1);
        }
    }

    private final List<Integer> tried = new ArrayList<>();

    private Reached<Solved> search(IntToDoubleFunction error, double seen, double tolerance) {
        return new ToleranceSearch<>(new Model(error, seen, tried), tolerance, new Monitor() {}).run();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1})
    void itStopsSoonAfterTheTrueErrorMeetsTheTolerance(double seen) {
        Reached<Solved> reached = search(n -> 1.0 / n / n, seen, 1e-5);
        assertEquals(Optional.empty(), reached.shortfall());
        assertTrue(reached.best().n > 316 && reached.best().n < 420, tried::toString);
    }

    @ParameterizedTest
    @CsvSource({"2, memory stops it", "0.5, a singularity"})
    void aHopelessGoalIsGivenUpEarly(double order, String reason) {
        String shortfall =
                search(n -> Math.pow(n, -order), 1, 1e-10).shortfall().orElseThrow();
        assertTrue(shortfall.contains(reason), shortfall);
        assertEquals(128, Collections.max(tried));
    }
}

package org.layerfem.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuadratureTest {
    @Test
    void rulesAreExactUpToTheirDegreeAndNoFurther() {
        for (int n = 2; n <= 25; n++) {
            for (int power = 0; power < 2 * n; power++) {
                assertEquals(0, defect(Quadrature.gauss(n), power), 1e-14);
                assertEquals(0, defect(Quadrature.lobatto(n + 1), power), 1e-14);
            }
        }
        assertTrue(Math.abs(defect(Quadrature.gauss(4), 8)) > 1e-3);
        assertTrue(Math.abs(defect(Quadrature.lobatto(4), 6)) > 1e-3);
    }

    private static double defect(Quadrature rule, int power) {
        double sum = IntStream.range(0, rule.size())
                .mapToDouble(i -> rule.weight(i) * Math.pow(rule.point(i), power))
                .sum();
        return sum - (power % 2 == 0 ? 2.0 / (power + 1) : 0);
    }
}

package org.layerfem.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The memory that a refusal names, against what the solve then needs. */
@Slow
class MemoryTest {
    private static final Pattern NEED = Pattern.compile("needs about ([\\d.]+) MB");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "nested-dissection, 192, 3, 1, sdfem, 1.2",
        "ejml-lu, 48, 3, 1, sdfem, 1.05",
        "ejml-lu, 88, 3, 1e-6, sdfem, 1.05",
        "ejml-lu, 168, 1, 1e-12, galerkin, 1.05",
        "nested-dissection, 128, 3, 1e-8, galerkin, 1.05"
    })
    void aMarginOverTheEstimateIsEnoughForManyThreads(
            String solver, int n, int degree, String eps, String stabilisation, double margin) throws IOException {
        // With eps = 1 no block of a front is negligible. Galerkin with a tiny one delays many pivots.
        Files.writeString(folder.resolve("case.toml"), """
                [problem]
                eps = %s
                convection = [1, 2]
                exact = "sin(x + 2*y)"
                [mesh]
                type = "uniform"
                n = %d
                [space]
                degree = %d
                [stabilisation]
                type = "%s"
                [solver]
                type = "%s"
                """.formatted(eps, n, degree, stabilisation, solver));
        assertRunsWithin(margin);
    }

    @Test
    void aTorusHasItsOwnEstimate() throws IOException {
        Files.writeString(folder.resolve("case.toml"), """
                [problem]
                eps = 1
                reaction = 1
                exact = "sin(2*pi*x)*cos(2*pi*y)"
                [boundary]
                left = "periodic"
                right = "periodic"
                top = "periodic"
                bottom = "periodic"
                [mesh]
                n = 128
                """);
        assertRunsWithin(1.2);
    }

    private void assertRunsWithin(double margin) {
        MatchResult need = NEED.matcher(study(48).failed(2, "MB are available").err())
                .results()
                .findFirst()
                .orElseThrow();
        study(Math.round(margin * Double.parseDouble(need.group(1)))).succeeded();
    }

    private Program study(long megabytes) {
        return new Program(
                folder,
                Map.of("LAYERFEM_OPTS", "-Xmx" + megabytes * 1_000_000),
                Product.HOME.resolve("bin/layerfem"),
                "study",
                "case.toml",
                "--threads",
                16);
    }
}

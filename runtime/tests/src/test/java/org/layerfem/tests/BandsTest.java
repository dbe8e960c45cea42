package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.api.Execution;
import org.layerfem.api.Goal;
import org.layerfem.api.Reading;
import org.layerfem.api.Readings;
import org.layerfem.api.ToleranceException;
import org.layerfem.api.model.Side;

/** Data and integrands that differ only in a narrow band of u, which can lie between all points of a coarse mesh. */
class BandsTest {
    /** With K = 1, u is 100x. */
    private static final String ROD = "[problem]\ndomain = [0, 1]\neps = 1\n[boundary]\nleft = 0\nright = 100\n";

    private static final String PLATE =
            ROD.replace("domain = [0, 1]\n", "") + "top = { flux = 0 }\nbottom = { flux = 0 }\n";
    private static final double ROOT_PI = Math.sqrt(Math.PI);

    private static Readings solve(String text, int digits, String... settings) {
        return Product.pipeline()
                .solve(Product.parse(text, settings), Goal.toDigits(digits), Execution.defaults())
                .readings();
    }

    private static void assertHolds(double truth, Reading reading) {
        assertEquals(truth, reading.value(), reading.uncertainty() + 4 * Math.ulp(truth));
    }

    /** By Kirchhoff's transform the flux is the integral of K over u. */
    @ParameterizedTest
    @CsvSource({"1, 36.5, 0.25, 0.5", "1, 42, 0.2, 0.5", "1, 71, 0.01, -0.5", "2, 36.5, 0.25, 0.5"})
    void aPeakOfDiffusionChangesTheFlux(int dimension, double centre, double width, double height) {
        String peak = "problem.diffusion=1 + " + height + "*exp(-((u - " + centre + ")/" + width + ")^2)";
        assertHolds(
                100 + height * width * ROOT_PI,
                solve(dimension == 1 ? ROD : PLATE, 6, peak).flux(Side.LEFT));
    }

    /** On the meshes that these first get, a kink lies between the edge of a cell and its first Gauss point. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 + 5*max(0, 1 - ((u - 0.37)/0.01)^2)^2 | 6 | 1.0533333333333333",
                "1 + 2*max(0, 1 - abs(u - 0.61)/0.01) | 8 | 1.02"
            })
    void noKinkHidesAtTheEdgeOfACell(String diffusion, int digits, double flux) {
        assertHolds(
                flux,
                solve(ROD, digits, "boundary.right=1", "problem.diffusion=" + diffusion)
                        .flux(Side.LEFT));
    }

    @Test
    void theBarOfAFixedMeshCoversAPeakThatItMisses() {
        assertHolds(
                100.1,
                Product.solve(ROD, "problem.diffusion=1 + max(0, 1 - abs(u - 42)/0.1)", "mesh.n=4")
                        .readings()
                        .flux(Side.LEFT));
    }

    @Test
    void aBandOfTheSourceIsFound() {
        Readings solution = solve(ROD, 6, "problem.source=100*(42 < u < 42.2)");
        assertEquals(
                40,
                Math.pow(solution.flux(Side.LEFT).value(), 2)
                        - Math.pow(solution.flux(Side.RIGHT).value(), 2),
                201
                        * (solution.flux(Side.LEFT).uncertainty()
                                + solution.flux(Side.RIGHT).uncertainty()));
    }

    /** u'²/2 + ∫f du is constant, so the squares of the two fluxes differ by twice the area of the peak. */
    @Test
    void aPeakOfTheSourceIsFound() {
        Readings solution = solve(ROD, 8, "problem.source=100*max(0, 1 - abs(u - 42)/0.1)");
        assertEquals(
                20,
                Math.pow(solution.flux(Side.LEFT).value(), 2)
                        - Math.pow(solution.flux(Side.RIGHT).value(), 2),
                1e-3);
    }

    /** The heat that is supplied is the integral of m over u. */
    @ParameterizedTest
    @CsvSource({"70, 0.5, 10", "36.5, 0.1, 10", "83, 0.01, 10", "44, 0.0007, 4e4", "66, 0.001, 1e4"})
    void noStepPassesOverLatentHeat(double centre, double width, double height) {
        Readings solution = solve(
                "[problem]\ndomain = [0, 1]\neps = 1\nsource = 1\ninitial = 0\n[time]\nend = 100\n"
                        + "[boundary]\nleft = { flux = 0 }\nright = { flux = 0 }",
                5,
                "problem.capacity=1 + " + height + "*exp(-((u - " + centre + ")/" + width + ")^2)");
        assertHolds(100 - height * width * ROOT_PI, solution.mean());
    }

    /** By Kirchhoff's transform the flux is the integral of K over u. */
    @Test
    void aBandOfDiffusionCountsInFull() {
        assertHolds(
                101, solve(ROD, 6, "problem.diffusion=if(36 < u < 37, 2, 1)").flux(Side.LEFT));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "36 < u < 37 | 0.01",
                "x*(36 < u)*(u < 36.001) | 3.60005e-6",
                "x + max(0, 1 - abs(u - 71)/0.02) | 0.5002",
                "exp(-((u - 36.5)/0.01)^2)/sqrt(pi) | 1e-4"
            })
    void anIntegralOverABandIsFound(String integrand, double truth) {
        assertHolds(truth, solve(ROD, 6, "integrals.band=" + integrand).integral("band"));
    }

    /** u = 1.3x − x² has its top of 0.4225 between the points of a rule. */
    @ParameterizedTest
    @CsvSource({"u > 0.422499, 0.002", "abs(ux - 0.31) < 0.001, 0.001"})
    void soIsOneOverACapOrABandOfSlopes(String integrand, double truth) {
        assertHolds(
                truth,
                solve(ROD, 5, "boundary.right=0.3", "problem.source=2", "integrals.band=" + integrand)
                        .integral("band"));
    }

    @Test
    void aThinBandInTwoDimensionsIsCoveredAndNamed() {
        ToleranceException miss =
                assertThrows(ToleranceException.class, () -> solve(PLATE, 6, "integrals.band=42 < u < 42.1"));
        Product.assertContains("the quadrature stops it", miss.getMessage());
        Reading band = miss.best().readings().integral("band");
        assertHolds(0.001, band);
        assertTrue(band.uncertainty() < 0.01);
    }
}

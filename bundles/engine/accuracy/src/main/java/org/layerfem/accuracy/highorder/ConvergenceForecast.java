package org.layerfem.accuracy.highorder;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.layerfem.accuracy.goal.Judged;
import org.layerfem.accuracy.goal.ResourceLimits;
import org.layerfem.analysis.Findings;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.notation.Numbers;

/** Says from the solves so far whether a target is out of reach, before the memory is filled in trying. */
final class ConvergenceForecast {
    /** Below this many unknowns, going on is cheaper than a wrong forecast. */
    private static final long SMALL = 100_000;

    /** An error that falls more slowly than this power of the unknowns is not that of a resolved solution. */
    private static final double SLOW = 1.5;

    /** After so many checks without gain on meshes that show nothing left to resolve, it is rounding that is seen. */
    private static final int PATIENCE = 4;

    private record Check(long unknowns, double factor) {}

    private final Findings findings;
    private final Method method;
    private final ResourceLimits resources;
    private final double accuracy;
    private final List<Check> checks = new ArrayList<>();

    ConvergenceForecast(Findings findings, Method method, ResourceLimits resources, double accuracy) {
        this.findings = findings;
        this.method = method;
        this.resources = resources;
        this.accuracy = accuracy;
    }

    /** Whether a solve and its richer one are within the limits. */
    boolean affords(Mesh mesh, int degree) {
        return (mesh.dimension() == 1
                        || Math.max(mesh.x().cells(), mesh.y().cells()) * (degree + 4L) < ResourceLimits.LONGEST_AXIS)
                && affords((double) mesh.x().cells() * mesh.y().cells() * Math.pow(degree, mesh.dimension()), degree);
    }

    private boolean affords(double unknowns, int degree) {
        return unknowns <= resources.unknowns() && bytes(unknowns, degree) <= resources.bytes();
    }

    private double bytes(double unknowns, int degree) {
        return method.memory(
                (long) Math.min(1e9, Math.pow(unknowns, 1.0 / findings.problem().dimension()) / degree) + 2,
                degree + ComparisonSolves.STEP);
    }

    /** Takes a check that missed, and says what makes going on useless, if anything does. */
    Optional<String> obstacle(ErrorBudget solution, Round round, Round.Measured miss) {
        double factor = Math.min(
                miss.factor(), checks.isEmpty() ? Double.POSITIVE_INFINITY : checks.get(checks.size() - 1).factor);
        checks.add(new Check(round.unknowns(), factor));
        boolean stalled = checks.size() > PATIENCE && checks.get(checks.size() - 1 - PATIENCE).factor < 2 * factor;
        if ((miss.byRoundOff() > 1 && miss.factor() < 10 * miss.byRoundOff())
                || (stalled && round.highModes() < Math.max(1e-11, solution.relativeRoundOff()))) {
            return Optional.of(floor(solution));
        }
        int degree = round.degree();
        double askew = askewUnknowns();
        boolean stillResolving = round.unknowns() < askew && affords(askew, degree);
        double needed = round.unknowns() * Math.pow(factor / Math.max(1, miss.byRoundOff()), 1 / order());
        return round.unknowns() < SMALL || stillResolving || affords(needed, degree)
                ? Optional.empty()
                : Optional.of(tooLarge(solution, needed));
    }

    /** What stops a solution that no finer mesh improves. */
    String floor(ErrorBudget solution) {
        return solution.isCubatureAbove(accuracy)
                ? "the quadrature stops it: an integrand jumps or peaks along a curve; ask for fewer digits"
                : Judged.NO_GAIN;
    }

    /** The power of the unknowns with which the error has fallen since there were at most half as many. */
    private double order() {
        for (int k = checks.size() - 2; k >= 0; k--) {
            Check last = checks.get(checks.size() - 1);
            if (2 * checks.get(k).unknowns <= last.unknowns) {
                return Math.log(checks.get(k).factor / last.factor)
                        / Math.log((double) last.unknowns / checks.get(k).unknowns);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** A layer askew to the axes needs cells of about its width everywhere, and errors hardly fall until it has them. */
    private double askewUnknowns() {
        double perWidth = 1 - 0.8 * Math.log10(accuracy);
        Problem problem = findings.problem();
        boolean askew = problem.directions().stream()
                        .filter(direction -> findings.speed(direction) > 0)
                        .count()
                == 2;
        return !askew
                ? 0
                : Math.pow(perWidth / findings.interiorWidth(), 2)
                        * problem.domain(Direction.X).length()
                        * problem.domain(Direction.Y).length();
    }

    /** Why the next mesh, or the one that is forecast, is too large. */
    String tooLarge(ErrorBudget solution, double needed) {
        String limit = Numbers.bytes(resources.bytes()) + " can be used";
        if (order() < SLOW && solution.unknowns() < askewUnknowns()) {
            return "a layer askew to the mesh stops it: one of width " + Numbers.rounded(findings.interiorWidth(), 1)
                    + " would need about " + Numbers.rounded(askewUnknowns(), 1) + " unknowns, and " + limit;
        }
        if (order() < SLOW) {
            return "a singularity, or a break along a curve, stops it: the error falls too slowly for the memory, of which "
                    + limit;
        }
        return "memory stops it: about "
                + Numbers.bytes(bytes(needed, solution.field().degree())) + " would be needed, and " + limit;
    }
}

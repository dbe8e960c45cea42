package org.layerfem.monotone;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.layerfem.analysis.Displacement;
import org.layerfem.analysis.Findings;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Goal;
import org.layerfem.api.model.Boundary;
import org.layerfem.api.model.Problem;
import org.layerfem.monotone.balance.Equation;
import org.layerfem.monotone.balance.Newton;
import org.layerfem.monotone.balance.Range;
import org.layerfem.monotone.balance.Volumes;
import org.layerfem.monotone.lattice.Hats;
import org.layerfem.monotone.lattice.Lattice;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Work;

/**
 * A steady solution on a lattice that is refined for it. Without a guess it is the state that a system settles in: that
 * at the end of a march in pseudo-time, from the values on the boundary or from rest.
 */
public final class SteadyPlan implements Plan {
    private static final int MOST_MESHES = 60;
    private static final int MOST_STEPS = 1000;

    /** The first step in pseudo-time, as a share of the time that diffusion takes to cross the domain. */
    private static final double FIRST_STEP = 1e-6;

    /** A step may change u by this share of its size. Once it changes it by the second share, the end is near. */
    private static final double MOST_CHANGE = 0.5;

    private static final double SETTLING = 1e-2;

    /** What Newton's method may leave in a step, and in a solution. */
    private static final double OF_STEP = 1e-5;

    private static final double OF_SOLUTION = 1e-12;

    /** Two solutions that differ by this share of their size are not the same. */
    private static final double DISTINCT = 0.05;

    private final Findings findings;
    private final Equation equation;
    private final boolean hasStart;
    private final Lattice lattice;
    private Lattice lastLattice;
    private double[] last;

    SteadyPlan(Findings findings, List<Goal.Point> points, DataShape shape, double tolerance, Work work) {
        this.findings = findings;
        Problem problem = findings.stated();
        hasStart = problem.guess().isPresent() || problem.exact().isPresent();
        List<DataShape.Span> spans = shape.at(0, false).spans();
        Lattice mesh = MeshChoice.fitting(shape.base, spans);
        double[] start = start(mesh);
        equation = new Equation(findings, Grid.largest(start), work);
        Newton newton = newton(mesh);
        Newton.Iterate now = first(newton, start);
        for (int count = 0; count < MOST_MESHES; count++) {
            Indicators indicators = new Indicators(findings, points, newton, now, 0);
            Range range = indicators.range();
            MeshChoice choice = new MeshChoice(mesh, spans);
            double scale = Math.max(range.width(), 1e-9 * range.size() + Double.MIN_NORMAL);
            indicators.addTo(choice, scale, tolerance);
            indicators.addFluxesTo(choice, 0, scale, tolerance, 0);
            Lattice finer = choice.chosen(false);
            if (choice.excess() <= 1 || finer.isSameAs(mesh)) {
                break;
            }
            newton = newton(finer);
            now = near(newton, new Hats(mesh, finer).interpolate(now.u));
            mesh = finer;
        }
        lattice = mesh;
        lastLattice = mesh;
        last = solution(newton, now).u;
    }

    private SteadyPlan(SteadyPlan original, Findings near, Displacement displacement) {
        findings = near;
        equation = original.equation.on(near);
        hasStart = original.hasStart;
        lattice = original.lattice.moved(displacement);
        lastLattice = original.lastLattice.moved(displacement);
        last = original.last;
    }

    @Override
    public Plan on(Findings near, List<Goal.Point> points, Displacement displacement, double share, Work work) {
        return new SteadyPlan(this, near, displacement);
    }

    private double[] start(Lattice mesh) {
        return DoubleStream.of(mesh.values(findings.state()))
                .map(u -> Double.isFinite(u) ? u : 0)
                .toArray();
    }

    private Newton newton(Lattice mesh) {
        return new Newton(new Volumes(equation, mesh, DataShape.Needs.NONE::cuts));
    }

    /** A guess says which solution is meant. Where the boundary gives no value either, rest comes before any other start. */
    private Newton.Iterate first(Newton newton, double[] start) {
        boolean isOpen = !hasStart
                && findings.outline().segments().stream()
                        .noneMatch(segment -> segment.isFixed()
                                || List.of(Boundary.Kind.TRANSFER, Boundary.Kind.INFLOW)
                                        .contains(segment.condition().kind()));
        return hasStart
                ? near(newton, start)
                : (isOpen ? settled(newton, new double[start.length]) : Optional.<Newton.Iterate>empty())
                        .or(() -> settled(newton, start))
                        .orElseThrow(SteadyPlan::restless);
    }

    private Newton.Iterate near(Newton newton, double[] start) {
        return direct(newton, start, !hasStart).or(() -> settled(newton, start)).orElseThrow(SteadyPlan::restless);
    }

    private static ComputationException restless() {
        return new ComputationException("a march in pseudo-time comes to no rest");
    }

    private static Optional<Newton.Iterate> direct(Newton newton, double[] start, boolean mustBeStable) {
        return newton.solve(0, Newton.Rate.none(start.length), start, OF_SOLUTION, 0, mustBeStable);
    }

    private Optional<Newton.Iterate> settled(Newton newton, double[] start) {
        double[] u = start.clone();
        newton.volumes.impose(0, u);
        double step = FIRST_STEP
                * Math.pow(Grid.lengths(equation.problem).getMin(), 2)
                / findings.problem().eps();
        double lastChange = 0;
        for (int count = 0; count < MOST_STEPS && step > 0 && Double.isFinite(step); count++) {
            double size = Range.of(u, newton.volumes.measures).size();
            Optional<Newton.Iterate> next = newton.solve(
                    0,
                    new Newton.Rate(1 / step, newton.volumes.storage.from(u, 0, 0), new double[u.length]),
                    u,
                    OF_STEP,
                    0,
                    true);
            double change = next.isPresent() ? distance(next.get().u, u) : Double.NaN;
            if (next.isEmpty() || (size > 0 && change > MOST_CHANGE * size)) {
                step /= 4;
                continue;
            }
            u = next.get().u;
            // While the steps double, the changes only fall if the end is near.
            Optional<Newton.Iterate> end =
                    change <= lastChange && change <= SETTLING * size ? direct(newton, u, true) : Optional.empty();
            if (end.isPresent() && distance(end.get().u, u) <= SETTLING * size) {
                return end;
            }
            lastChange = change;
            step *= 2;
        }
        return Optional.empty();
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(k -> Math.abs(a[k] - b[k]))
                .max()
                .orElse(0);
    }

    private NodalSolution solution(Newton newton, Newton.Iterate now) {
        Range range = Range.of(now.u, newton.volumes.measures);
        equation.admissible
                .leftBy(range.low() + OF_STEP * range.width(), range.high() - OF_STEP * range.width())
                .ifPresent(reason -> {
                    throw new ComputationException("there is no solution: " + reason);
                });
        return new NodalSolution(
                0, 0, newton, now, new double[now.u.length], newton.leftOver() + newton.answerToRounding(now));
    }

    /** The range of the solution that Newton's method finds by itself, if that is another. */
    public Optional<Range> otherSolution() {
        Newton newton = newton(lastLattice);
        Range range = Range.of(last, newton.volumes.measures);
        return hasStart
                ? Optional.empty()
                : direct(newton, start(lastLattice), false)
                        .map(other -> other.u)
                        .filter(u -> distance(u, last) > DISTINCT * Math.max(range.width(), DISTINCT * range.size()))
                        .map(u -> Range.of(u, newton.volumes.measures))
                        .filter(other -> equation.admissible
                                .leftBy(other.low(), other.high())
                                .isEmpty());
    }

    @Override
    public List<NodalSolution> solve(int halvingsInSpace, int halvingsInTime, int nudge, Observer observer) {
        Newton newton = newton(lattice.halved(halvingsInSpace));
        NodalSolution solution =
                solution(newton, near(newton, new Hats(lastLattice, newton.volumes.lattice).interpolate(last)));
        lastLattice = solution.lattice;
        last = solution.u;
        return List.of(solution);
    }

    @Override
    public int steps() {
        return 0;
    }
}

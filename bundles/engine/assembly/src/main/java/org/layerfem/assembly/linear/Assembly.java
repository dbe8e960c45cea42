package org.layerfem.assembly.linear;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Samples;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Cell;
import org.layerfem.api.operator.LinearSystem;
import org.layerfem.api.operator.Parallel;
import org.layerfem.api.operator.Stabilisation;
import org.layerfem.assembly.boundary.Boundaries;
import org.layerfem.assembly.form.Form;
import org.layerfem.assembly.form.FormPlans;
import org.layerfem.assembly.system.Tiles;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.BoundarySegment;
import org.layerfem.sampling.Outline;
import org.layerfem.sampling.Region;

/** The linear system of one problem in one space. It holds the data prepared on the grid of all Gauss points. */
public final class Assembly implements LinearSystem {
    private static final int MOST_KEPT_POINTS = 1_000_000;

    public final Problem problem;
    public final Stabilisation.Terms terms;
    public final Quadrature rule;
    public final Quadrature ruleY;
    public final Region region;
    public final Boundaries boundaries;
    public final FormPlans plans;

    public final Form form;

    /** What the boundary adds to each cell. */
    final CellAddition additions;

    /** Those of the readers. Each has its own, as a shared one would be touched for every cell. */
    private final Queue<Stopwatch> watches = new ConcurrentLinkedQueue<>();

    private final Space space;
    private final boolean full;

    /** The textbook method: it interpolates the Dirichlet data, and samples the others at the Gauss points. */
    public Assembly(Problem problem, Space space, Stabilisation.Terms terms) {
        this(problem, space, terms, false, List.of(), Parallel.sequential());
    }

    /** The method that keeps the moments of the data, also where they jump on the boundary or along the given curves. */
    public static Assembly keepingMoments(
            Problem problem, Space space, Stabilisation.Terms terms, List<Feature> curves, Parallel parallel) {
        return new Assembly(problem, space, terms, true, curves, parallel);
    }

    public Assembly(
            Problem problem,
            Space space,
            Stabilisation.Terms terms,
            boolean keepMoments,
            List<Feature> curves,
            Parallel parallel) {
        this.problem = problem;
        this.space = space;
        this.terms = terms;
        full = space.isFull();
        Mesh mesh = space.mesh();
        rule = Quadrature.gauss(Cell.pointsPerDirection(space.degree()));
        ruleY = Region.alongY(mesh, rule);
        region = new Region(problem, mesh);
        boundaries = new Boundaries(new Outline(problem), space, region, ruleY, keepMoments);
        plans = new FormPlans(space, rule, ruleY);
        // A line shares no work between its points, and an adapted solve is corrected in many passes.
        int width = mesh.x().cells() * rule.size();
        int height = mesh.y().cells() * ruleY.size();
        boolean keepsSamples = mesh.dimension() == 1 || (keepMoments && (long) width * height <= MOST_KEPT_POINTS);
        GaussPoints points = new GaussPoints(mesh, rule);
        UnaryOperator<Samples> kept = samples -> keepsSamples ? new KeptTiles(samples, width, height) : samples;
        form = Form.of(
                problem,
                space,
                coefficient -> kept.apply(
                        curves.isEmpty() || !coefficient.canBeProjected()
                                ? points.sample(coefficient.checked(problem))
                                : new CutCells(coefficient.checked(problem), mesh, rule, curves, parallel)));
        additions = boundaries::addTo;
    }

    /** Another system with the same unknowns. Its stabilisation is shown the given problem. */
    public Assembly(Assembly base, Problem problem, Form form, CellAddition additions) {
        this.problem = problem;
        this.form = form;
        this.additions = additions;
        space = base.space;
        terms = base.terms;
        full = base.full;
        rule = base.rule;
        ruleY = base.ruleY;
        region = base.region;
        boundaries = base.boundaries;
        plans = base.plans;
    }

    /** Something to add to the matrix and load of some cells. */
    public interface CellAddition {
        void addTo(int cellX, int cellY, double[] matrix, double[] load);
    }

    /** The number of a cell's functions. */
    public int functions() {
        return plans.x.functions * plans.y.functions;
    }

    @Override
    public boolean isActive(int cellX, int cellY) {
        return region.isActive(cellX, cellY);
    }

    @Override
    public boolean isPeriodic(Direction direction) {
        return Outline.isPeriodic(problem, direction);
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public boolean isUnknown(int i, int j) {
        return boundaries.isFree(i, j) && (full || space.contains(i, j));
    }

    /** Sets the coefficients that are no unknowns to 0. */
    public void clearKnown(double[] grid) {
        boundaries.clearKnown(grid);
        int width = space.size(Direction.X);
        for (int k = 0; !full && k < grid.length; k++) {
            grid[k] = space.contains(k % width, k / width) ? grid[k] : 0;
        }
    }

    @Override
    public CellReader reader() {
        Stopwatch watch = new Stopwatch();
        watches.add(watch);
        return new CellAssembler(this, watch);
    }

    /** The time that one reader has taken. */
    static final class Stopwatch {
        long nanos;
    }

    /** The time spent on cell matrices by the readers that were made since the last call. They must have ended. */
    public Duration takeTime() {
        long nanos = 0;
        for (Stopwatch watch = watches.poll(); watch != null; watch = watches.poll()) {
            nanos += watch.nanos;
        }
        return Duration.ofNanos(nanos);
    }

    /** The number of unknowns. */
    public long unknowns() {
        int p = space.degree();
        long omitted = IntStream.range(0, p * p)
                .filter(k -> !space.contains(k % p, k / p))
                .count();
        int width = space.mesh().x().cells();
        long cells = omitted == 0
                ? 0
                : IntStream.range(0, width * space.mesh().y().cells())
                        .filter(k -> isActive(k % width, k / width))
                        .count();
        return boundaries.freeCount() - omitted * cells;
    }

    /** The field with the given unknowns and the Dirichlet data. It changes the array. */
    public Field field(double[] unknowns) {
        boundaries.impose(unknowns);
        return Field.of(space, unknowns);
    }

    /** ∫ −K∇u·n on each segment of the boundary, for the solution of this system. */
    public Map<BoundarySegment, Double> fluxes(Field solution, Parallel parallel) {
        return Fluxes.of(this, solution, new FieldResidual(this, solution, parallel));
    }

    /** The stabilisation's δ on each cell, with x running fastest. */
    public double[] deltas(Parallel parallel) {
        int width = space.mesh().x().cells();
        double[] deltas = new double[width * space.mesh().y().cells()];
        parallel.forEach(Tiles.strips(space), strip -> {
            CellData cell = new CellData(this);
            Tiles.forEachCell(this, strip, (x, y) -> {
                cell.moveTo(x, y);
                deltas[y * width + x] = terms.delta(cell);
            });
        });
        return deltas;
    }
}

package org.layerfem.assembly.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.PointSource;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Space;
import org.layerfem.assembly.system.Residual;
import org.layerfem.numerics.Quadrature;
import org.layerfem.sampling.BoundarySegment;
import org.layerfem.sampling.Outline;
import org.layerfem.sampling.Region;
import org.layerfem.sampling.Wall;

/** The boundary in one space: which coefficients are not unknowns, their values, and what walls and point sources add to cells. */
public final class Boundaries {
    /** Something to add to one cell. */
    private interface Addition {
        void addTo(double[] matrix, double[] load);
    }

    public final List<Wall> walls = new ArrayList<>();

    private final Space space;
    private final Problem problem;
    private final int p;
    private final int width;
    private final BitSet known = new BitSet();
    private final Map<Integer, Double> values = new HashMap<>();
    private final IdentityHashMap<Wall, EdgeIntegrals> edges = new IdentityHashMap<>();
    private final Map<Integer, List<Addition>> additions = new HashMap<>();

    /** The cells that have an addition, or a coefficient with Dirichlet data. */
    private final BitSet affected = new BitSet();

    public Boundaries(Outline outline, Space space, Region region, Quadrature rule, boolean keepMoments) {
        this.space = space;
        problem = outline.problem();
        p = space.degree();
        width = space.size(Direction.X);

        for (BoundarySegment segment : outline.segments()) {
            Wall wall = Wall.of(problem, segment, space.mesh());
            walls.add(wall);

            if (segment.isNatural() || problem.isConservative()) {
                addEdges(wall, new EdgeIntegrals(wall, space, rule));
            }
        }
        new Dirichlet(problem, space, walls, keepMoments)
                .values(segment -> segment.data(problem))
                .forEach(this::fix);
        problem.pointSources().forEach(this::addSource);
        if (!problem.holes().isEmpty()) {
            leaveOutHoles(region);
        }
    }

    private void addEdges(Wall wall, EdgeIntegrals integrals) {
        edges.put(wall, integrals);
        IntStream.range(wall.first(), wall.end())
                .forEach(cell -> add(
                        wall.x(wall.cell(), cell),
                        wall.y(wall.cell(), cell),
                        (matrix, load) -> integrals.addTo(cell, matrix, load)));
    }

    private void addSource(PointSource source) {
        PointLoad point = new PointLoad(problem, source, space);
        add(
                point.cellX,
                point.cellY,
                (matrix, load) -> Arrays.setAll(load, k -> load[k] + source.strength() * point.shares[k]));
    }

    private void add(int cellX, int cellY, Addition addition) {
        additions
                .computeIfAbsent(cell(cellX, cellY), unused -> new ArrayList<>())
                .add(addition);
        affected.set(cell(cellX, cellY));
    }

    private void fix(int index, double value) {
        known.set(index);
        values.put(index, value);
        Mesh mesh = space.mesh();
        for (int y = Math.max(0, index / width - 1) / p; y <= Math.min(mesh.y().cells() - 1, index / width / p); y++) {
            affected.set(
                    cell(Math.max(0, index % width - 1) / p, y),
                    cell(Math.min(mesh.x().cells() - 1, index % width / p), y) + 1);
        }
    }

    private void leaveOutHoles(Region region) {
        BitSet unused = new BitSet();
        unused.set(0, space.size());
        for (int y = 0; y < space.mesh().y().cells(); y++) {
            for (int x = 0; x < space.mesh().x().cells(); x++) {
                for (int b = 0; b <= p && region.isActive(x, y); b++) {
                    unused.clear((y * p + b) * width + x * p, (y * p + b) * width + x * p + p + 1);
                }
            }
        }
        known.or(unused);
    }

    private int cell(int cellX, int cellY) {
        return cellY * space.mesh().x().cells() + cellX;
    }

    public boolean isFree(int i, int j) {
        return !known.get(j * width + i);
    }

    /** The free coefficients, with those that periodic sides join counted once. */
    public long freeCount() {
        long count = 0;
        int columns = width - (Outline.isPeriodic(problem, Direction.X) ? 1 : 0);
        for (int j = Outline.isPeriodic(problem, Direction.Y) ? 1 : 0; j < space.size(Direction.Y); j++) {
            count += columns - known.get(j * width, j * width + columns).cardinality();
        }
        return count;
    }

    public void clearKnown(double[] coefficients) {
        for (int k = known.nextSetBit(0); k >= 0; k = known.nextSetBit(k + 1)) {
            coefficients[k] = 0;
        }
    }

    public void impose(double[] coefficients) {
        values.forEach((index, value) -> coefficients[index] = value);
    }

    public EdgeIntegrals edges(Wall wall) {
        return Objects.requireNonNull(edges.get(wall));
    }

    /** Adds a cell's additions, and moves its Dirichlet data to the load. */
    public void addTo(int cellX, int cellY, double[] matrix, double[] load) {
        if (affected.get(cell(cellX, cellY))) {
            addAdditions(cellX, cellY, matrix, load);
            double[] given = new double[load.length];
            Arrays.setAll(
                    given, k -> values.getOrDefault((cellY * p + k / (p + 1)) * width + cellX * p + k % (p + 1), 0.0));
            Residual.subtractProduct(matrix, given, load);
        }
    }

    public boolean hasAdditions(int cellX, int cellY) {
        return affected.get(cell(cellX, cellY)) && additions.containsKey(cell(cellX, cellY));
    }

    public void addAdditions(int cellX, int cellY, double[] matrix, double[] load) {
        additions.getOrDefault(cell(cellX, cellY), List.of()).forEach(addition -> addition.addTo(matrix, load));
    }
}

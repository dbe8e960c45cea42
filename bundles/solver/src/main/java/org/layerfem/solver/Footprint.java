package org.layerfem.solver;

import java.util.ArrayList;
import java.util.List;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.LinearSystem;

/**
 * The memory of a dissection, and the two choices that trade it for time.
 *
 * <p>Sizes are in grids: one double for each coefficient. They hold for dense fronts. Strong convection needs less.
 */
final class Footprint {
    /** From this size on, the first touch of the factors' memory takes as long as computing most of them again. */
    private static final double FORGETFUL_SIZE = 1e6;

    /** The rows of subtrees up to this part of the grid's side are dropped. The cuts above them take TOP_CUTS. */
    private static final int FORGOTTEN_PARTS = 16;

    private static final double TOP_CUTS = 19;

    /** George's count for the cuts that quarter all boxes once. Boxes at the sides have less, 1.5 levels in all. */
    private static final double LEVEL = 7.75;

    private static final double MISSING_LEVELS = 1.5;
    private static final double INDICES = 2;

    /** The fronts of one task. Each doubling of the tasks that run side by side adds as much again. */
    private static final double FRONTS = 12;

    /** The rest of the heap is left to the caller's fields. */
    private static final double HEAP_SHARE = 0.75;

    private Footprint() {}

    /** How one solve trades memory for time. Only the forgotten cells change its rounding. */
    record Plan(int forgottenCells, int tasks) {}

    /**
     * The plan that suits the heap, and leaner ones in case it runs out: delayed pivots make fronts larger than the mesh shows.
     * A single task comes before fewer rows, so that the plan which succeeds rounds as that of one thread does.
     */
    static List<Plan> plans(Space space, int threads, long heap) {
        int cells = forgottenCells(space, heap);
        List<Plan> plans = new ArrayList<>(List.of(new Plan(cells, tasks(space, threads, heap))));
        if (plans.get(0).tasks > 1) {
            plans.add(new Plan(cells, 1));
        }
        if (cells == 0) {
            plans.add(new Plan(forgottenCells(space, 0), 1));
        }
        return plans;
    }

    /** Subtrees of up to so many cells across are computed again in place of being stored. */
    static int forgottenCells(Space space, long heap) {
        double n = cellsAcross(space);
        return space.size() < FORGETFUL_SIZE && ofAllRows(n, space.degree()) < HEAP_SHARE * heap
                ? 0
                : Math.max(LinearSystem.TILE, (int) Math.round(n / FORGOTTEN_PARTS));
    }

    /** The least bytes of one solve on n × n cells: with a single task, and few rows stored. */
    static double least(double n, int degree) {
        return Math.min(ofAllRows(n, degree), (TOP_CUTS + FRONTS) * grid(n, degree));
    }

    /** The bytes if every pivot row is stored. */
    static double ofAllRows(double n, int degree) {
        return Double.BYTES * rowEntries(n, degree) + (INDICES + FRONTS) * grid(n, degree);
    }

    /** The entries of all pivot rows, which are those of U. */
    static double rowEntries(double n, int degree) {
        double p = degree;
        double insideCells = (p - 1) * (p - 1) * (4 * p + 1) / (p * p);
        double levels = Math.max(1, log2(degree == 1 ? n / 2 : n) - MISSING_LEVELS);
        return (insideCells + LEVEL * levels) * grid(n, degree) / Double.BYTES;
    }

    /** Two tasks for each thread even out the load. There are fewer if the heap would not hold their fronts. */
    static int tasks(Space space, int threads, long heap) {
        double n = cellsAcross(space);
        double spare = HEAP_SHARE * heap
                - (forgottenCells(space, heap) > 0 ? least(n, space.degree()) : ofAllRows(n, space.degree()));
        int tasks = threads == 1 ? 1 : 2 * threads;
        while (tasks > 1 && FRONTS * Math.max(1, Math.ceil(log2(tasks)) - 1) * grid(n, space.degree()) > spare) {
            tasks /= 2;
        }
        return tasks;
    }

    static double cellsAcross(Space space) {
        return Math.sqrt((double) space.mesh().x().cells() * space.mesh().y().cells());
    }

    static double grid(double n, int degree) {
        return Double.BYTES * (n * degree + 1) * (n * degree + 1);
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}

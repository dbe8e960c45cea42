package org.layerfem.solver;

import java.util.HashMap;
import java.util.Map;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.LinearSystem;
import org.layerfem.api.operator.Parallel;

/** Eliminates subtrees on one thread. Fronts and remainders live on a stack in one array, which is reused. */
final class Workspace {
    /** A leaf has at most about this many coefficients across, so that tiny fronts do not dominate at low degrees. */
    private static final int LEAF_SPAN = 4;

    /** Marks a coefficient that is no unknown, and so is not in this front. */
    private static final int KNOWN = -1;

    /** Marks an unknown on the rim, which has no index in this front yet. */
    private static final int ON_RIM = -2;

    private final LinearSystem system;
    private final LinearSystem.CellReader reader;
    private final Parallel parallel;
    private final Front front = new Front();
    private final Scatter scatter;
    private final Elimination elimination;
    private final CellBox whole;
    private final int degree;
    private final int forgottenCells;
    private final double[] cellMatrix;
    private final double[] cellLoad;
    private final int[] cellPlaces;

    /** Along the current cut, where each unknown is in the low half. */
    private final int[] cutInLow;

    private double[] stack = new double[0];

    /** Subtrees of up to {@code forgottenCells} across leave no rows in the factors. */
    Workspace(LinearSystem system, double threshold, int forgottenCells, Parallel parallel) {
        this.forgottenCells = forgottenCells;
        this.system = system;
        this.parallel = parallel;
        Space space = system.space();
        reader = system.reader();
        scatter = new Scatter(front, parallel);
        elimination = new Elimination(front, threshold, parallel);
        whole = CellBox.ends(system);
        degree = space.degree();
        int local = (degree + 1) * (degree + 1);
        cellMatrix = new double[local * local];
        cellLoad = new double[local];
        cellPlaces = new int[local];
        cutInLow = new int[Math.max(space.size(Direction.X), space.size(Direction.Y))];
    }

    int capacity() {
        return stack.length;
    }

    /** Makes the stack large enough for most of a subtree. */
    void reserveFor(CellBox box) {
        long span = (long) (box.width() + box.height()) * degree;
        reserve(Math.min(5 * span * span, 5L * system.space().size()));
    }

    /** Leaves the box's remainder on the stack at {@code base}. */
    Remainder eliminate(CellBox box, int base, Factors factors) {
        return eliminate(box, base, factors, forgottenCells);
    }

    /** The same from the remainders of its halves. Each is on this stack or detached. */
    Remainder join(CellBox box, Remainder low, Remainder high, int base, Factors factors) {
        assembleHalves(box, low, high, Math.max(base, Math.max(endOnStack(low), endOnStack(high))));
        return elimination.run(factors, base);
    }

    private int endOnStack(Remainder part) {
        return part.data == stack ? part.end() : 0;
    }

    /** Joins the two copies of each unknown on a periodic side, which are all that is left of the whole grid. */
    Remainder fold(Remainder rim, Factors factors) {
        int[] places = new int[rim.size()];
        int[] points = new int[rim.size()];
        int size = placeDelayed(rim, places, points, 0);
        Map<Integer, Integer> placed = new HashMap<>();
        for (int k = rim.delayed; k < rim.size(); k++) {
            points[size] = GridPoint.original(system, rim.points[k]);
            Integer earlier = placed.putIfAbsent(points[size], size);
            places[k] = earlier != null ? earlier : size++;
        }
        open(0, points, size, size);
        scatter.clearAndAdd(rim, places);
        return elimination.run(factors, 0);
    }

    private Remainder eliminate(CellBox box, int base, Factors factors, int forget) {
        if (box.extent() <= forget) {
            return factors.forget(box, () -> eliminate(box, base, factors, 0));
        }
        if (box.extent() <= Math.max(1, LEAF_SPAN / degree)) {
            assembleLeaf(box, base);
            return elimination.run(factors, base);
        }
        parallel.checkCancelled();
        Remainder low = eliminate(box.lowHalf(), base, factors, forget);
        return join(box, low, eliminate(box.highHalf(), low.end(), factors, forget), base, factors);
    }

    private void assembleLeaf(CellBox box, int offset) {
        int width = box.width() * degree + 1;
        int[] places = new int[width * (box.height() * degree + 1)];
        int[] points = new int[places.length];
        int enclosed = placeEnclosed(box, places, points);
        int size = enclosed;
        for (int local = 0; local < places.length; local++) {
            if (places[local] == ON_RIM) {
                points[size] = GridPoint.of(box.x0() * degree + local % width, box.y0() * degree + local / width);
                places[local] = size++;
            }
        }
        open(offset, points, size, enclosed);
        front.clear(0, size);
        for (int y = 0; y < box.height(); y++) {
            for (int x = 0; x < box.width(); x++) {
                if (!system.isActive(box.x0() + x, box.y0() + y)) {
                    continue;
                }
                for (int b = 0; b <= degree; b++) {
                    System.arraycopy(
                            places, (y * degree + b) * width + x * degree, cellPlaces, b * (degree + 1), degree + 1);
                }
                reader.read(box.x0() + x, box.y0() + y, cellMatrix, cellLoad);
                scatter.addCell(cellMatrix, cellLoad, cellPlaces);
            }
        }
    }

    /** Gives places to the leaf's enclosed unknowns, marks its other coefficients, and returns the next free place. */
    private int placeEnclosed(CellBox box, int[] places, int[] points) {
        int next = 0;
        int local = 0;
        for (int j = box.y0() * degree; j <= box.y1() * degree; j++) {
            for (int i = box.x0() * degree; i <= box.x1() * degree; i++, local++) {
                if (!system.isUnknown(i, j)) {
                    places[local] = KNOWN;
                } else if (box.encloses(i, j, degree, whole)) {
                    places[local] = next;
                    points[next++] = GridPoint.of(i, j);
                } else {
                    places[local] = ON_RIM;
                }
            }
        }
        return next;
    }

    /** The front's order: the delayed pivots of both halves, the enclosed part of the cut, and the rim. */
    private void assembleHalves(CellBox box, Remainder low, Remainder high, int offset) {
        int[] lowPlaces = new int[low.size()];
        int[] highPlaces = new int[high.size()];
        int[] points = new int[low.size() + high.size()];
        int next = placeDelayed(high, highPlaces, points, placeDelayed(low, lowPlaces, points, 0));
        int enclosed = placeCut(box, low, lowPlaces, points, next);
        next = placeRim(low, lowPlaces, points, enclosed);
        open(offset, points, placeHigh(box, high, lowPlaces, highPlaces, points, next), enclosed);
        scatter.join(low, lowPlaces, high, highPlaces, next);
    }

    private static int placeDelayed(Remainder half, int[] places, int[] points, int firstPlace) {
        for (int k = 0; k < half.delayed; k++) {
            places[k] = firstPlace + k;
            points[firstPlace + k] = half.points[k];
        }
        return firstPlace + half.delayed;
    }

    /** Gives places to the enclosed part of the cut. Both halves have the whole cut on their rims. */
    private int placeCut(CellBox box, Remainder low, int[] places, int[] points, int firstPlace) {
        int next = firstPlace;
        boolean inX = box.cutsX();
        int cut = box.cut() * degree;
        for (int k = low.delayed; k < places.length; k++) {
            int i = GridPoint.i(low.points[k]);
            int j = GridPoint.j(low.points[k]);
            places[k] = ON_RIM;
            if ((inX ? i : j) == cut) {
                cutInLow[inX ? j : i] = k;
                if (box.encloses(i, j, degree, whole)) {
                    places[k] = next;
                    points[next++] = low.points[k];
                }
            }
        }
        return next;
    }

    private static int placeRim(Remainder low, int[] places, int[] points, int firstPlace) {
        int next = firstPlace;
        for (int k = low.delayed; k < places.length; k++) {
            if (places[k] == ON_RIM) {
                places[k] = next;
                points[next++] = low.points[k];
            }
        }
        return next;
    }

    /** The halves share exactly the unknowns on the cut. */
    private int placeHigh(CellBox box, Remainder high, int[] lowPlaces, int[] places, int[] points, int firstPlace) {
        int next = firstPlace;
        boolean inX = box.cutsX();
        int cut = box.cut() * degree;
        for (int k = high.delayed; k < places.length; k++) {
            int i = GridPoint.i(high.points[k]);
            int j = GridPoint.j(high.points[k]);
            if ((inX ? i : j) == cut) {
                places[k] = lowPlaces[cutInLow[inX ? j : i]];
            } else {
                places[k] = next;
                points[next++] = high.points[k];
            }
        }
        return next;
    }

    private void open(int offset, int[] points, int size, int enclosed) {
        long end = offset + (long) size * Front.stride(size);
        if (end > stack.length) {
            reserve(offset == 0 ? end : end + end / 4);
        }
        front.open(stack, offset, points, size, enclosed);
    }

    /** Nothing is copied: a remainder refers to the array in which it was made. */
    private void reserve(long capacity) {
        if (capacity > stack.length) {
            stack = new double[Math.toIntExact(capacity)];
        }
    }
}

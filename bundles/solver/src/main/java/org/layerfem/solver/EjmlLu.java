package org.layerfem.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.linsol.lu.LinearSolverLu_DSCC;
import org.layerfem.api.ComputationException;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Ability;
import org.layerfem.api.operator.LinearSystem;
import org.layerfem.api.operator.Parallel;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Solver;
import org.layerfem.numerics.CompressedSystem;
import org.osgi.service.component.annotations.Component;

/**
 * EJML's sparse LU over the whole matrix: slow, general, and a check on the tuned path.
 *
 * <p>EJML has no ordering that reduces fill, so the unknowns are numbered by dissection. It takes the largest entry of a
 * column as the pivot, which would triple the fill. So the rows are halved for each level of the dissection, and a
 * pivot comes from a higher one only where it is that much larger.
 */
@Component(service = Solver.class)
public final class EjmlLu implements Solver {
    private static final int POLL_MILLIS = 50;
    private static final int BYTES_PER_ENTRY = Double.BYTES + Integer.BYTES;

    /** EJML gives each factor room for so many times the entries of the matrix, at least. */
    private static final int LEAST_FILL = 4;

    /** The numberings, scales, loads and work arrays, in doubles. */
    private static final int VECTORS = 16;

    private final boolean favoursOrder;

    /** The solver that favours the pivots which keep the fill low. */
    public EjmlLu() {
        this(true);
    }

    private EjmlLu(boolean favoursOrder) {
        this.favoursOrder = favoursOrder;
    }

    @Override
    public String name() {
        return "ejml-lu";
    }

    @Override
    public String description() {
        return "EJML's sparse LU of the whole matrix; the reference, for small meshes";
    }

    @Override
    public double[] solve(LinearSystem system, Settings settings, Parallel parallel) {
        Ordering ordering = new Ordering(system);
        CompressedSystem compressed = CompressedSystem.of(system, ordering.indices(), parallel);
        return inverse(compressed, ordering, system.space(), parallel).apply(compressed.load());
    }

    @Override
    public Optional<Factorisation> factorise(LinearSystem system, Settings settings, Parallel parallel) {
        Ordering ordering = new Ordering(system);
        CompressedSystem compressed = CompressedSystem.of(system, ordering.indices(), parallel);
        UnaryOperator<double[]> inverse = inverse(compressed, ordering, system.space(), parallel);
        return Optional.of((load, threads) -> inverse.apply(compressed.fromGrid(load)));
    }

    @Override
    public Solver cautious() {
        return new EjmlLu(false);
    }

    private UnaryOperator<double[]> inverse(
            CompressedSystem compressed, Ordering ordering, Space space, Parallel parallel) {
        int size = compressed.size();
        if (size == 0) {
            return compressed::toGrid;
        }
        double[] weights = new double[size];
        Arrays.setAll(weights, row -> favoursOrder ? Math.scalb(1.0, -ordering.level(row)) : 1);
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> lu = withRoom(compressed, space);
        if (!decompose(lu, matrix(compressed, weights), parallel)) {
            throw new ComputationException("the matrix is singular");
        }
        return load -> {
            DMatrixRMaj weighted = new DMatrixRMaj(size, 1);
            Arrays.setAll(weighted.data, row -> weights[row] * load[row]);
            DMatrixRMaj solution = new DMatrixRMaj(size, 1);
            lu.solve(weighted, solution);
            return compressed.toGrid(solution.data);
        };
    }

    /** A factor that outgrows its arrays holds three times their size while it doubles them. */
    private static LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> withRoom(CompressedSystem system, Space space) {
        LuUpLooking_DSCC factors = new LuUpLooking_DSCC(null);
        double fill =
                space.mesh().dimension() == 2 ? Footprint.rowEntries(Footprint.cellsAcross(space), space.degree()) : 0;
        int room = (int) (Math.max(fill, (double) LEAST_FILL * system.values().length) + system.size());
        factors.getL().reshape(system.size(), system.size(), room);
        factors.getU().reshape(system.size(), system.size(), room);
        return new LinearSolverLu_DSCC(factors);
    }

    /** EJML cannot be cancelled. So it works on a thread of its own, and is stopped by emptying its matrix. */
    private static boolean decompose(
            LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> lu, DMatrixSparseCSC matrix, Parallel parallel) {
        FutureTask<Boolean> task = new FutureTask<>(() -> lu.setA(matrix));
        Thread thread = new Thread(task, "ejml-lu");
        thread.setDaemon(true);
        thread.start();
        try {
            while (!task.isDone()) {
                parallel.checkCancelled();
                thread.join(POLL_MILLIS);
            }
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw new ComputationException("EJML threw " + e.getCause(), e);
        } finally {
            matrix.col_idx = new int[0];
        }
    }

    @Override
    public double memory(int n, int degree) {
        double entries = Math.pow((double) n * degree * (degree + 2), 2);
        double factor = Math.max(LEAST_FILL * entries, Footprint.rowEntries(n, degree));
        return BYTES_PER_ENTRY * (entries + 2 * factor) + VECTORS * Footprint.grid(n, degree);
    }

    @Override
    public double factorisationMemory(int n, int degree) {
        return memory(n, degree);
    }

    private static DMatrixSparseCSC matrix(CompressedSystem system, double[] weights) {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(system.size(), system.size());
        matrix.col_idx = system.columnStarts();
        matrix.nz_rows = system.rows();
        matrix.nz_values = system.values();
        Arrays.setAll(matrix.nz_values, k -> weights[matrix.nz_rows[k]] * matrix.nz_values[k]);
        matrix.nz_length = system.values().length;
        matrix.indicesSorted = true;
        return matrix;
    }

    @Override
    public boolean has(Ability ability) {
        return true;
    }
}

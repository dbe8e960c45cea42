package org.layerfem.benchmarks;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.layerfem.numerics.Block;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** C += A·B in the shapes that elimination meets, with EJML as the peer. The counter gflop gives Gflop/s. */
@State(Scope.Thread)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Products {
    /** The work done. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Work {
        public double gflop;

        /** Starts each iteration from 0. */
        @Setup(Level.Iteration)
        public void reset() {
            gflop = 0;
        }
    }

    @Param({"48", "192", "768"})
    int size;

    private int depth;
    private DMatrixRMaj a = new DMatrixRMaj();
    private DMatrixRMaj b = new DMatrixRMaj();
    private DMatrixRMaj c = new DMatrixRMaj();

    /** Fills the matrices. */
    @Setup
    public void fill() {
        depth = Math.min(96, size / 4);
        SplittableRandom random = new SplittableRandom(1);
        a = DMatrixRMaj.wrap(
                size, depth, random.doubles((long) size * depth, -1, 1).toArray());
        b = DMatrixRMaj.wrap(
                depth, size, random.doubles((long) size * depth, -1, 1).toArray());
        c = new DMatrixRMaj(size, size);
    }

    /** The vector kernel, as the launcher runs it. */
    @Benchmark
    @Fork(
            value = 1,
            jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"})
    public void vector(Work work) {
        scalar(work);
    }

    /** The scalar kernel, which runs where the module is absent. */
    @Benchmark
    @Fork(1)
    public void scalar(Work work) {
        new Block(c.data, 0, size)
                .addProduct(new Block(a.data, 0, depth), new Block(b.data, 0, size), size, size, depth);
        work.gflop += 2e-9 * size * size * depth;
    }

    /** The peer. */
    @Benchmark
    @Fork(1)
    public void ejml(Work work) {
        CommonOps_DDRM.multAdd(a, b, c);
        work.gflop += 2e-9 * size * size * depth;
    }
}

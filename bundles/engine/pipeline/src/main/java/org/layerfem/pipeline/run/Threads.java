package org.layerfem.pipeline.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Monitor;
import org.layerfem.api.operator.Parallel;

/** A pool for one call. It is made and cancelled by the calling thread, and leaves no thread behind. */
public final class Threads implements Parallel, AutoCloseable {
    private final int count;
    private final Monitor monitor;
    private final Thread caller = Thread.currentThread();
    private final @Nullable ForkJoinPool pool;
    private volatile boolean interrupted;

    public Threads(int count, Monitor monitor) {
        this.count = count;
        this.monitor = monitor;
        pool = count > 1 ? new ForkJoinPool(count) : null;
    }

    public static void checkCancelled(Monitor monitor) {
        if (monitor.isCancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("cancelled");
        }
    }

    @Override
    public int threads() {
        return count;
    }

    @Override
    public void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException("cancelled");
        }
    }

    boolean isCancelled() {
        return interrupted || monitor.isCancelled() || caller.isInterrupted();
    }

    @Override
    public void forEach(int size, IntConsumer body) {
        Loop loop = new Loop(size, body);
        if (pool == null || size <= 1) {
            loop.run();
        } else if (pool.equals(ForkJoinTask.getPool())) {
            loop.runOnAllThreads();
        } else {
            await(pool.submit(loop::runOnAllThreads));
        }
        loop.rethrow();
    }

    private void await(ForkJoinTask<?> task) {
        try {
            task.get();
        } catch (InterruptedException e) {
            interrupted = true;
            task.quietlyJoin();
            caller.interrupt();
        } catch (ExecutionException e) {
            throw new ComputationException("the thread pool failed: " + e.getCause(), e);
        }
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
            try {
                pool.awaitTermination(1, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                caller.interrupt();
            }
        }
    }

    /** Hands out indices one by one. It keeps the first failure itself, as the pool would throw a copy without its message. */
    private final class Loop implements Runnable {
        private final int size;
        private final IntConsumer body;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Loop(int size, IntConsumer body) {
            this.size = size;
            this.body = body;
        }

        void runOnAllThreads() {
            List<ForkJoinTask<?>> tasks = new ArrayList<>();
            for (int k = 0; k < Math.min(size, count); k++) {
                tasks.add(ForkJoinTask.adapt(this));
            }
            ForkJoinTask.invokeAll(tasks);
        }

        @Override
        public void run() {
            try {
                for (int index = next.getAndIncrement();
                        index < size && failure.get() == null;
                        index = next.getAndIncrement()) {
                    checkCancelled();
                    body.accept(index);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        }

        void rethrow() {
            Throwable thrown = failure.get();
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown instanceof Error error) {
                throw error;
            }
        }
    }
}

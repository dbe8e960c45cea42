package org.layerfem.shell.command;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Sees to it that a command's files are finished once it has a result, whatever interrupt or signal arrives meanwhile. */
final class Writing implements AutoCloseable {
    /** After a signal, a command gets so long to come up with its best result, and as long again to print it. */
    private static final int GRACE_SECONDS = 3;

    private final CountDownLatch ended = new CountDownLatch(1);
    private final Thread hook = new Thread(this::delayExit);
    private volatile CompletableFuture<?> files = CompletableFuture.completedFuture(true);

    Writing() {
        changeHooks(() -> Runtime.getRuntime().addShutdownHook(hook));
    }

    /** Does the work on a thread that nobody interrupts, and waits for it. */
    void finish(Runnable work) {
        files = CompletableFuture.runAsync(work, task -> new Thread(task, "layerfem output").start());
        try {
            files.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void delayExit() {
        try {
            if (!ended.await(GRACE_SECONDS, TimeUnit.SECONDS) && !files.isDone()) {
                files.handle((result, failure) -> true).join();
                ended.await(GRACE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        ended.countDown();
        changeHooks(() -> Runtime.getRuntime().removeShutdownHook(hook));
    }

    private static void changeHooks(Runnable change) {
        try {
            change.run();
        } catch (IllegalStateException e) {
            // Java is ending already.
        }
    }
}

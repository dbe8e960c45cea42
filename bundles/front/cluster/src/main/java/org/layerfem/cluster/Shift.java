package org.layerfem.cluster;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.CaseText;
import org.layerfem.api.Dispatcher;

/** One study on some workers: a thread for each worker takes solves from one backlog. */
final class Shift {
    private static final int POLL_MILLIS = 100;

    private final Dispatcher.Batch batch;
    private final Backlog backlog;
    private final List<Courier> couriers;
    private final AtomicReference<@Nullable RuntimeException> refusal = new AtomicReference<>();

    Shift(Dispatcher.Batch batch, CaseText text, List<String> addresses) {
        this.batch = batch;
        backlog = new Backlog(batch.runs(), addresses, batch::report);
        couriers = addresses.stream()
                .map(address -> new Courier(address, batch, text, backlog))
                .toList();
    }

    void run() {
        List<Thread> threads = couriers.stream().map(this::start).toList();
        try {
            for (int k = 0; k < threads.size(); k++) {
                // A finished study does not wait for a lost worker to come back.
                while (threads.get(k).isAlive()
                        && (backlog.isOpen() || !couriers.get(k).isCallingBack())) {
                    threads.get(k).join(POLL_MILLIS);
                    if (batch.execution().monitor().isCancelled()) {
                        throw new CancellationException("cancelled");
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("cancelled");
        } finally {
            couriers.forEach(Courier::dismiss);
            backlog.close();
        }
        RuntimeException thrown = refusal.get();
        if (thrown != null) {
            throw thrown;
        }
    }

    private Thread start(Courier courier) {
        Thread thread = new Thread(
                () -> {
                    try {
                        courier.serve();
                    } catch (RuntimeException e) {
                        refusal.compareAndSet(null, e);
                        couriers.forEach(Courier::dismiss);
                        backlog.close();
                    }
                },
                "layerfem " + courier);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}

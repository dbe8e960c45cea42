package org.layerfem.cluster;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.CaseText;
import org.layerfem.api.Dispatcher;

/** One study on some workers: a thread for each worker takes solves from one backlog. */
final class RemoteStudy {
    private static final int POLL_MILLIS = 100;

    private final Dispatcher.Batch batch;
    private final Backlog backlog;
    private final List<WorkerClient> clients;
    private final AtomicReference<@Nullable RuntimeException> refusal = new AtomicReference<>();

    RemoteStudy(Dispatcher.Batch batch, CaseText text, List<String> addresses) {
        this.batch = batch;
        backlog = new Backlog(batch.runs(), addresses, batch::report);
        clients = addresses.stream()
                .map(address -> new WorkerClient(address, batch, text, backlog))
                .toList();
    }

    void run() {
        List<Thread> threads = clients.stream().map(this::start).toList();
        try {
            for (int k = 0; k < threads.size(); k++) {
                // A finished study does not wait for a lost worker to come back.
                while (threads.get(k).isAlive()
                        && (backlog.isOpen() || !clients.get(k).isCallingBack())) {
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
            clients.forEach(WorkerClient::dismiss);
            backlog.close();
        }
        RuntimeException thrown = refusal.get();
        if (thrown != null) {
            throw thrown;
        }
    }

    private Thread start(WorkerClient client) {
        Thread thread = new Thread(
                () -> {
                    try {
                        client.serve();
                    } catch (RuntimeException e) {
                        refusal.compareAndSet(null, e);
                        clients.forEach(WorkerClient::dismiss);
                        backlog.close();
                    }
                },
                "layerfem " + client);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}

package org.layerfem.cluster;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Execution;
import org.layerfem.api.Monitor;
import org.layerfem.api.model.InputException;

/** The solves of one command on some workers: a thread for each worker takes solves from one backlog. */
final class RemoteSolves {
    private static final int POLL_MILLIS = 100;

    private final Monitor monitor;
    private final Backlog<Integer> backlog;
    private final List<WorkerClient> clients;
    private final AtomicReference<@Nullable RuntimeException> refusal = new AtomicReference<>();

    RemoteSolves(Orders orders, Execution execution) {
        List<String> addresses =
                execution.workers().stream().map(String::strip).distinct().toList();
        for (String address : addresses) {
            if (!address.matches("\\S+:\\d{1,5}")) {
                throw new InputException("", "'" + address + "' is not a worker's address; write HOST:PORT");
            }
        }
        monitor = execution.monitor();
        backlog = new Backlog<>(IntStream.range(0, orders.count()).boxed().toList(), addresses, orders::fail);
        clients = addresses.stream()
                .map(address -> new WorkerClient(address, orders, monitor, backlog))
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
                    if (monitor.isCancelled()) {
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

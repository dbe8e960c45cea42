package org.layerfem.cluster;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The solves of a study that have no outcome yet. One fails here once every worker has declined it or is gone. Thread-safe. */
final class Backlog<T> {
    private final Deque<T> waiting;
    private final Set<String> workers;
    private final BiConsumer<T, String> failure;

    /** Why a worker takes no more solves, by its address. */
    private final Map<String, String> gone = new TreeMap<>();

    /** Why workers cannot do a solve, by the solve and their addresses. */
    private final Map<T, Map<String, String>> declined = new HashMap<>();

    private int unreported;

    Backlog(List<T> runs, Collection<String> workers, BiConsumer<T, String> failure) {
        waiting = new ArrayDeque<>(runs);
        unreported = runs.size();
        this.workers = new HashSet<>(workers);
        this.failure = failure;
    }

    /** The next solve for a worker, or null at the end. With none for it, it stays on call, as another worker may yet be lost. */
    synchronized @Nullable T take(String worker) throws InterruptedException {
        while (isOpen()) {
            for (Iterator<T> runs = waiting.iterator(); runs.hasNext(); ) {
                T run = runs.next();
                if (!reasons(run).containsKey(worker)) {
                    runs.remove();
                    return run;
                }
            }
            wait();
        }
        return null;
    }

    /** Counts one solve as done, and reports it unless all were given up. */
    synchronized void finish(Runnable report) {
        if (isOpen()) {
            report.run();
            unreported--;
            notifyAll();
        }
    }

    synchronized void putBack(T run) {
        if (!failIfHopeless(run)) {
            waiting.addFirst(run);
            notifyAll();
        }
    }

    synchronized void decline(T run, String worker, String reason) {
        declined.computeIfAbsent(run, index -> new TreeMap<>()).put(worker, reason);
        putBack(run);
    }

    synchronized void leave(String worker, String reason) {
        workers.remove(worker);
        gone.put(worker, reason);
        List<T> runs = List.copyOf(waiting);
        waiting.clear();
        runs.stream().filter(run -> !failIfHopeless(run)).forEachOrdered(waiting::add);
    }

    synchronized boolean isOpen() {
        return unreported > 0;
    }

    /** Gives up all solves. Nothing is reported after this. */
    synchronized void close() {
        unreported = 0;
        notifyAll();
    }

    private Map<String, String> reasons(T run) {
        return declined.getOrDefault(run, Map.of());
    }

    private boolean failIfHopeless(T run) {
        if (!reasons(run).keySet().containsAll(workers)) {
            return false;
        }
        Map<String, String> all = new TreeMap<>(gone);
        all.putAll(reasons(run));
        finish(() -> failure.accept(
                run, all.values().stream().collect(Collectors.joining("; ", "no worker was left: ", ""))));
        return true;
    }
}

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
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Outcome;
import org.layerfem.api.Run;

/** The solves of a study that have no outcome yet. One fails here once every worker has declined it or is gone. Thread-safe. */
final class Backlog {
    private final Deque<Run> waiting;
    private final Set<String> workers;
    private final Consumer<Outcome> report;

    /** Why a worker takes no more solves, by its address. */
    private final Map<String, String> gone = new TreeMap<>();

    /** Why workers cannot do a solve, by its index and their addresses. */
    private final Map<Integer, Map<String, String>> declined = new HashMap<>();

    private int unreported;

    Backlog(List<Run> runs, Collection<String> workers, Consumer<Outcome> report) {
        waiting = new ArrayDeque<>(runs);
        unreported = runs.size();
        this.workers = new HashSet<>(workers);
        this.report = report;
    }

    /** The next solve for a worker, or null at the end. With none for it, it stays on call, as another worker may yet be lost. */
    synchronized @Nullable Run take(String worker) throws InterruptedException {
        while (isOpen()) {
            for (Iterator<Run> runs = waiting.iterator(); runs.hasNext(); ) {
                Run run = runs.next();
                if (!reasons(run).containsKey(worker)) {
                    runs.remove();
                    return run;
                }
            }
            wait();
        }
        return null;
    }

    synchronized void finish(Outcome outcome) {
        if (isOpen()) {
            report.accept(outcome);
            unreported--;
            notifyAll();
        }
    }

    synchronized void putBack(Run run) {
        if (!failIfHopeless(run)) {
            waiting.addFirst(run);
            notifyAll();
        }
    }

    synchronized void decline(Run run, String worker, String reason) {
        declined.computeIfAbsent(run.index(), index -> new TreeMap<>()).put(worker, reason);
        putBack(run);
    }

    synchronized void leave(String worker, String reason) {
        workers.remove(worker);
        gone.put(worker, reason);
        List<Run> runs = List.copyOf(waiting);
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

    private Map<String, String> reasons(Run run) {
        return declined.getOrDefault(run.index(), Map.of());
    }

    private boolean failIfHopeless(Run run) {
        if (!reasons(run).keySet().containsAll(workers)) {
            return false;
        }
        Map<String, String> all = new TreeMap<>(gone);
        all.putAll(reasons(run));
        finish(Outcome.failed(
                run, all.values().stream().collect(Collectors.joining("; ", "no worker was left: ", ""))));
        return true;
    }
}

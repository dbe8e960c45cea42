package org.layerfem.pipeline.study;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.layerfem.api.Dispatcher;
import org.layerfem.api.Execution;
import org.layerfem.api.Run;
import org.layerfem.pipeline.run.Threads;

/** Runs solves in this process: large ones in turn on all threads, and small ones side by side. */
public final class LocalDispatcher implements Dispatcher {
    /** Above this a solve keeps several threads busy by itself. */
    private static final double SMALL_BYTES = 30e6;

    @Override
    public boolean accepts(Execution execution) {
        return execution.workers().isEmpty();
    }

    @Override
    public void dispatch(Batch batch) {
        int threads = batch.execution().threads();
        double resources = Math.min(SMALL_BYTES, Runtime.getRuntime().maxMemory() / (4.0 * threads));
        Map<Boolean, List<Run>> bySize = batch.runs().stream()
                .collect(Collectors.partitioningBy(
                        run -> batch.memory(run) <= resources && batch.runs().size() > 1));
        List<Run> small = bySize.getOrDefault(true, List.of());
        // Small ones first: their results come early, and they warm up the JIT.
        try (Threads pool = new Threads(threads, batch.execution().monitor())) {
            pool.forEach(small.size(), k -> batch.report(batch.solve(small.get(k), 1)));
        }
        for (Run run : bySize.getOrDefault(false, List.of())) {
            batch.report(batch.solve(run, threads));
        }
    }
}

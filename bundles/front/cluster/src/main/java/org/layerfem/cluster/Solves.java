package org.layerfem.cluster;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Execution;
import org.layerfem.api.Monitor;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.Pipeline;
import org.layerfem.api.StudyResult;
import org.layerfem.api.model.InputException;
import org.layerfem.casefile.CaseFile;

/** The worker's side of a request. It never throws, as an exception would have to be serialised. */
final class Solves {
    private record Order(String sender, AtomicBoolean abandoned) implements Monitor {
        @Override
        public boolean isCancelled() {
            return abandoned.get();
        }
    }

    private final Pipeline pipeline;
    private final int threads;
    private volatile @Nullable Order latest;

    Solves(Pipeline pipeline, int threads) {
        this.pipeline = pipeline;
        this.threads = threads;
    }

    /** Cancels the running solve unless its sender still waits for it. */
    void cancelUnless(Predicate<String> isWaiting) {
        Order order = latest;
        if (order != null && !isWaiting.test(order.sender)) {
            order.abandoned.set(true);
        }
    }

    Reply answer(Request request) {
        try {
            Optional<String> mismatch = mismatch(request.operators, pipeline.operators());
            if (mismatch.isPresent() || request.run == Request.NO_RUN) {
                return mismatch.map(Reply::refused).orElseGet(Reply::new);
            }
            Order order = new Order(request.sender, new AtomicBoolean());
            latest = order;
            Execution execution = Execution.defaults()
                    .withThreads(threads)
                    .withMonitor(order)
                    .withSelection(run -> run.index() == request.run);
            CaseFile file = CaseFile.parse(request.text, request.files);
            if (request.row.isPresent()) {
                Reply reply = Reply.of(request.row.get().task(file).run(pipeline, execution));
                return mismatch(request.operators, pipeline.operators())
                        .map(Reply::refused)
                        .orElse(reply);
            }
            StudyResult result = pipeline.study(file.study(), execution);
            // An operator may have been swapped since the check above.
            return mismatch(request.operators, result.operators())
                    .map(Reply::refused)
                    .orElseGet(() -> Reply.of(result.outcomes().get(0)));
        } catch (InputException e) {
            return Reply.failed(e.key(), e.reason());
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            return Reply.failed("", e instanceof ComputationException ? String.valueOf(e.getMessage()) : e.toString());
        }
    }

    private static Optional<String> mismatch(Map<String, String> wanted, List<OperatorInfo> installed) {
        Map<String, String> present = Request.sources(installed);
        return wanted.keySet().stream()
                .filter(name -> !Objects.equals(wanted.get(name), present.get(name)))
                .map(name -> present.containsKey(name)
                        ? "it has the " + name + " from " + present.get(name) + ", but the study uses "
                                + wanted.get(name)
                        : "it lacks the " + name + " from " + wanted.get(name))
                .reduce((first, second) -> first + "; " + second);
    }
}

package org.layerfem.shell.command;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Execution;
import org.layerfem.api.Monitor;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.Pipeline;
import org.layerfem.api.model.InputException;
import org.layerfem.casefile.CaseFile;
import org.layerfem.notation.JournalFile;
import org.layerfem.output.Row;
import org.osgi.framework.ServiceReference;

/** The rows of one {@code --each}. They are taken from the journal, or computed side by side, here or on workers. */
final class Rows {
    private final List<Map<String, String>> keys;
    private final List<CaseFile> cases;
    private final List<Row.Task> tasks;
    private final Execution execution;
    private final Invocation invocation;
    private final Pipeline pipeline;
    private final List<OperatorInfo> operators;
    private final Map<Integer, Row> rows = new TreeMap<>();
    private @Nullable JournalFile journal;
    private int stored;
    private volatile boolean isStopped;

    Rows(Map<Map<String, String>, CaseFile> cases, List<Row.Task> tasks, Execution execution, Invocation invocation) {
        keys = List.copyOf(cases.keySet());
        this.cases = List.copyOf(cases.values());
        this.tasks = tasks;
        this.execution = execution;
        this.invocation = invocation;
        pipeline = invocation.pipeline();
        operators = pipeline.operators();
    }

    /** Those that have ended, in their order. */
    synchronized List<Map.Entry<Map<String, String>, Row>> done() {
        return rows.entrySet().stream()
                .map(row -> Map.entry(keys.get(row.getKey()), row.getValue()))
                .toList();
    }

    void compute() {
        try (JournalFile opened = execution
                .journal()
                .map(file -> new JournalFile(file, invocation::warning))
                .orElse(null)) {
            journal = opened;
            for (int index = 0; opened != null && index < tasks.size(); index++) {
                Optional<Row> found = opened.find(fingerprint(index))
                        .flatMap(fields -> JournalFile.items(fields.get(0)).findFirst())
                        .map(Row::parse);
                if (found.isPresent()) {
                    record(index, found.get());
                }
            }
            stored = rows.size();
            invocation.progress(stored, tasks.size(), 0);
            List<Integer> pending = IntStream.range(0, tasks.size())
                    .filter(index -> !rows.containsKey(index))
                    .boxed()
                    .toList();
            if (!pending.isEmpty() && execution.workers().isEmpty()) {
                computeHere(pending);
            } else if (!pending.isEmpty()) {
                send(pending);
            }
        }
    }

    /** An adaptive solve chooses among the operators, so all of them count. */
    private String fingerprint(int index) {
        Row.Task task = tasks.get(index);
        return JournalFile.digest(Stream.concat(
                        Stream.of(
                                        "row",
                                        invocation.context().getBundle().getVersion(),
                                        task.fit().isPresent(),
                                        cases.get(index),
                                        task.goal(),
                                        task.lines())
                                .map(Object::toString),
                        operators.stream()
                                .map(operator -> operator.kind() + " " + operator.name() + " " + operator.bundle() + " "
                                        + operator.version()))
                .toList());
    }

    private synchronized void record(int index, Row row) {
        rows.put(index, row);
        row.warnings().forEach(invocation::warning);
    }

    /** A row that failed is not stored, so that a rerun tries it again. */
    private void finish(int index, Row row) {
        if (journal != null && row.failure().isEmpty()) {
            journal.append(
                    fingerprint(index), keys.get(index).toString(), List.of(JournalFile.list(Stream.of(row.text()))));
        }
        synchronized (this) {
            record(index, row);
            invocation.progress(rows.size(), tasks.size(), (rows.size() - stored) / (double) (tasks.size() - stored));
        }
    }

    private void computeHere(List<Integer> pending) {
        int together = Math.min(execution.threads(), pending.size());
        Execution each = Execution.defaults()
                .withThreads(execution.threads() / together)
                .withMonitor(new Monitor() {
                    @Override
                    public void timing(String stage, Duration time) {
                        invocation.timing(stage, time);
                    }

                    @Override
                    public boolean isCancelled() {
                        return isStopped;
                    }
                });
        run(pending, together, each);
        // Rows that ran together shared the memory.
        List<Integer> crowded = pending.stream()
                .filter(index -> together > 1
                        && Objects.requireNonNull(rows.get(index))
                                .failure()
                                .filter(reason -> reason.contains("memory ran out"))
                                .isPresent())
                .toList();
        run(crowded, 1, each.withThreads(execution.threads()));
    }

    private void run(List<Integer> indices, int together, Execution each) {
        ExecutorService pool = Executors.newFixedThreadPool(together);
        List<CompletableFuture<Void>> running = indices.stream()
                .map(index -> CompletableFuture.runAsync(() -> runOne(index, each), pool))
                .toList();
        CompletableFuture<Void> all = CompletableFuture.allOf(running.toArray(CompletableFuture<?>[]::new));
        try {
            all.get();
        } catch (InterruptedException e) {
            isStopped = true;
            all.handle((result, failure) -> true).join();
            throw new CancellationException("cancelled");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdown();
        }
    }

    /** Bad input in one row stops the others. */
    private void runOne(int index, Execution each) {
        try {
            if (!isStopped) {
                Row row = CaseCommand.located(
                        cases.get(index), () -> tasks.get(index).run(pipeline, each));
                if (row.failure().isEmpty() || !isStopped) {
                    finish(index, row);
                }
            }
        } catch (CancellationException e) {
            isStopped = true;
        } catch (RuntimeException | Error e) {
            isStopped = true;
            throw e;
        }
    }

    private void send(List<Integer> pending) {
        ServiceReference<Row.Workers> service = invocation.context().getServiceReference(Row.Workers.class);
        Row.Workers workers = service == null ? null : invocation.context().getService(service);
        if (workers == null) {
            throw new InputException("", "rows on workers need the cluster feature, which is not installed");
        }
        List<OperatorInfo> named = operators.stream()
                .filter(operator -> tasks.stream()
                        .anyMatch(
                                task -> task.study().operators(operator.kind()).contains(operator.name())
                                        || task.goal().postprocessor().equals(Optional.of(operator.name()))))
                .toList();
        try {
            CaseCommand.located(cases.get(0), () -> {
                workers.run(
                        pending.stream().map(tasks::get).toList(),
                        named,
                        execution,
                        (row, number) -> finish(pending.get(number), row));
                return rows;
            });
        } finally {
            invocation.context().ungetService(service);
        }
    }
}

package org.layerfem.shell.console;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.apache.felix.service.command.Function;
import org.layerfem.api.ComputationException;
import org.layerfem.api.model.InputException;

/** The background jobs of one session, and the commands that list, cancel and await them. */
final class Jobs implements AutoCloseable {
    static final String VARIABLE = ".layerfem.jobs";

    /** As functions, since no Java method can be called {@code wait}. */
    static final Map<String, Function> COMMANDS = Map.of(
            "jobs", command(Jobs::list),
            "cancel", command(Jobs::cancel),
            "wait", command(Jobs::await));

    private interface Action {
        void apply(Jobs jobs, List<Object> numbers) throws InterruptedException;
    }

    private final Map<Integer, BackgroundJob> jobs = new ConcurrentSkipListMap<>();
    private final List<BackgroundJob> awaited = new ArrayList<>();
    private Consumer<String> out;
    private Consumer<String> err;

    Jobs(Consumer<String> out, Consumer<String> err) {
        this.out = out;
        this.err = err;
    }

    private static Function command(Action action) {
        return (session, numbers) -> {
            action.apply((Jobs) session.get(VARIABLE), numbers);
            return null;
        };
    }

    /** Sends all that later jobs print to this screen. */
    void printTo(Consumer<String> screen) {
        out = screen;
        err = screen;
    }

    void start(String statement, String where, Session parent) {
        BackgroundJob job = new BackgroundJob(jobs.size() + 1, statement, where, parent, out, err);
        jobs.put(jobs.size() + 1, job);
        err.accept(job + "\n");
        job.start();
    }

    List<BackgroundJob> running() {
        return jobs.values().stream().filter(BackgroundJob::isRunning).toList();
    }

    private void list(List<Object> numbers) {
        (numbers.isEmpty() ? running() : named(numbers)).forEach(System.out::println);
    }

    private void cancel(List<Object> numbers) throws InterruptedException {
        if (numbers.isEmpty() && running().size() != 1) {
            throw new InputException(
                    "", running().isEmpty() ? "no job is running" : "name a job by its number; jobs lists them");
        }
        for (BackgroundJob job : numbers.isEmpty() ? running() : named(numbers)) {
            job.cancel();
        }
    }

    /** Fails once for a job that has failed, so that a script stops. */
    private void await(List<Object> numbers) throws InterruptedException {
        List<String> failed = new ArrayList<>();
        for (BackgroundJob job : numbers.isEmpty() ? List.copyOf(jobs.values()) : named(numbers)) {
            if (job.awaitFailure() && !awaited.contains(job)) {
                awaited.add(job);
                failed.add(job.toString());
            }
        }
        if (!failed.isEmpty()) {
            throw new ComputationException(String.join("; ", failed));
        }
    }

    private List<BackgroundJob> named(List<Object> numbers) {
        List<BackgroundJob> found = new ArrayList<>();
        for (Object number : numbers) {
            String digits = String.valueOf(number).replaceFirst("^%", "");
            BackgroundJob job = digits.matches("\\d{1,9}") ? jobs.get(Integer.valueOf(digits)) : null;
            if (job == null) {
                throw new InputException("", "there is no job " + number + "; jobs lists them");
            }
            found.add(job);
        }
        return found;
    }

    @Override
    public void close() {
        try {
            for (BackgroundJob job : running()) {
                err.accept("warning: the shell ends and cancels its job; 'wait' would have let it finish\n");
                job.cancel();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

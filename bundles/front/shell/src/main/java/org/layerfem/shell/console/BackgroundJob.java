package org.layerfem.shell.console;

import java.util.Map;
import java.util.function.Consumer;
import org.layerfem.shell.command.Failures;

/**
 * A statement that ended in {@code &}. It has a session of its own, because in Gogo an interrupt closes a session's
 * streams: cancelling one job, or Ctrl-C at the prompt, would silence the others.
 */
final class BackgroundJob {
    private static final int POLL_MILLIS = 100;

    private final int number;
    private final String statement;
    private final Session session;
    private final Thread thread;
    private volatile String progress = "running";
    private volatile int status = Failures.FAILED;

    BackgroundJob(
            int number, String statement, String where, Session parent, Consumer<String> out, Consumer<String> err) {
        this.number = number;
        this.statement = statement;
        WholeLines outLines = new WholeLines(out);
        WholeLines errLines = new WholeLines(err);
        session = parent.fork(outLines, errLines);
        session.gogo().put(GogoCommands.JOB, this);
        Map<String, Object> inherited = session.variables();
        thread = new Thread(
                () -> {
                    try (session;
                            outLines;
                            errLines) {
                        status = session.execute(statement, where);
                        session.variables().forEach((name, value) -> {
                            if (!value.equals(inherited.get(name))) {
                                parent.gogo().put(name, value);
                            }
                        });
                    }
                    progress = status == 0 ? "done" : status == Failures.CANCELLED ? "cancelled" : "failed";
                    err.accept(this + "\n");
                },
                "layerfem job " + number);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    void show(String latest) {
        progress = latest;
    }

    boolean isRunning() {
        return thread.isAlive();
    }

    /** Waits for the end, and tells whether that was a failure. */
    boolean awaitFailure() throws InterruptedException {
        thread.join();
        return status != 0 && status != Failures.CANCELLED;
    }

    /** Tries again, as a job that has only just started has nothing to interrupt yet. */
    void cancel() throws InterruptedException {
        while (thread.isAlive()) {
            session.interrupt();
            thread.join(POLL_MILLIS);
        }
    }

    @Override
    public String toString() {
        return "[" + number + "] " + progress + ": " + statement;
    }
}

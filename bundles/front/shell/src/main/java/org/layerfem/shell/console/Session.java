package org.layerfem.shell.console;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.felix.gogo.runtime.Closure;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Job;
import org.layerfem.api.model.InputException;
import org.layerfem.shell.command.Failures;

/** A Gogo session that survives failures and cancellation. */
final class Session implements AutoCloseable {
    /** The first three report a failure only by a status, which would not end a script. grep would colour a file too. */
    private static final String DEFINITIONS = """
            cd = { gogo:cd $args || gogo:throw 'cd failed' }
            ls = { gogo:ls -1 --color=never $args || gogo:throw 'ls failed' }
            cat = { gogo:cat $args || gogo:throw 'cat failed' }
            grep = { gogo:grep --color=never $args }
            """;

    private static final int LAST_WORDS_SECONDS = 10;

    private final CommandProcessor processor;
    private final PrintStream out;
    private final PrintStream err;
    private final boolean debug;
    private final Jobs jobs;
    private volatile CommandSession gogo;
    private volatile boolean interrupted;

    Session(CommandProcessor processor, OutputStream out, OutputStream err, boolean debug) {
        this.processor = processor;
        this.out = unclosable(out);
        this.err = unclosable(err);
        this.debug = debug;
        jobs = new Jobs(this.out::print, this.err::print);
        gogo = open();
    }

    private CommandSession open() {
        CommandSession session = processor.createSession(InputStream.nullInputStream(), out, err);
        session.put("SCOPE", "fem:bundle:gogo:*");
        session.put(Jobs.VARIABLE, jobs);
        try {
            session.execute(DEFINITIONS);
        } catch (Exception e) {
            throw new IllegalStateException("Gogo refuses a fixed definition", e);
        }
        return session;
    }

    CommandSession gogo() {
        return gogo;
    }

    Jobs jobs() {
        return jobs;
    }

    /** A session that starts with this one's variables and folder. */
    Session fork(OutputStream forkOut, OutputStream forkErr) {
        Session fork = new Session(processor, forkOut, forkErr, debug);
        variables().forEach(fork.gogo::put);
        fork.gogo.currentDir(gogo.currentDir());
        return fork;
    }

    /** Gogo closes its sessions when its bundle stops. */
    boolean isClosed() {
        try {
            processor.createSession(InputStream.nullInputStream(), out, err).close();
            return false;
        } catch (IllegalStateException shutDown) {
            return true;
        }
    }

    /** A closed session has lost its variables, so this is done before each statement too. */
    void saveTo(ShellState state) {
        if (isClosed()) {
            return;
        }
        state.variables.clear();
        state.functions.clear();
        variables().forEach((name, value) -> {
            if (value instanceof Closure) {
                state.functions.put(name, value.toString());
            } else {
                state.variables.put(name, value);
            }
        });
        state.folder.set(gogo.currentDir());
    }

    void restoreFrom(ShellState state) {
        state.variables.forEach(gogo::put);
        state.functions.forEach((name, body) -> execute(name + " = { " + body + " }", ""));
        gogo.currentDir(state.folder.get());
    }

    /** The user's variables. Names with a leading point are the shell's. */
    Map<String, Object> variables() {
        Map<String, Object> variables = new HashMap<>();
        for (Object name : (Collection<?>) gogo.get(null)) {
            Object value = gogo.get(name.toString());
            if (value != null && !name.toString().startsWith(".")) {
                variables.put(name.toString(), value);
            }
        }
        return variables;
    }

    PrintStream err() {
        return err;
    }

    /** The commands that can be typed, without their scopes. Gogo also lists those whose bundles have stopped. */
    Set<String> commands() {
        return ((Collection<?>) gogo.get(".commands"))
                .stream()
                        .filter(name -> gogo.get(name.toString()) != null)
                        .map(name -> name.toString().replaceFirst(".*:", ""))
                        .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Runs statements, reports a failure with the given prefix, and returns the exit status. */
    int execute(String text, String where) {
        int status = 0;
        for (Statements.Part part : Statements.split(text)) {
            if (status == 0 && part.background()) {
                jobs.start(part.text(), where, this);
            } else if (status == 0) {
                status = executeAndWait(part.text(), where);
            }
        }
        return status;
    }

    private int executeAndWait(String text, String where) {
        try {
            gogo.put(GogoCommands.PRINTED, null);
            Object result = gogo.execute(text);
            if (result != null
                    && !result.equals(gogo.get(GogoCommands.PRINTED))
                    && !text.matches("(?s)\\s*\\w+\\s*=.*")) {
                out.println(gogo.format(result, Converter.INSPECT));
            }
            return 0;
        } catch (CommandNotFoundException e) {
            String reason = InputException.unknown("", "command", e.getCommand(), commands())
                    .reason()
                    .replaceFirst("\\(?choose from: .*", "help lists them");
            return Failures.report(new InputException("", reason), where, false, err);
        } catch (SyntaxError e) {
            return Failures.report(new InputException("", "syntax error: " + e.getMessage()), where, false, err);
        } catch (Exception | LinkageError | VirtualMachineError e) {
            if (isClosed()) {
                // The statement has stopped or replaced Gogo itself.
                return 0;
            }
            awaitLastWords();
            return Failures.report(
                    interrupted ? new CancellationException() : e, where, debug || text.contains("--debug"), err);
        } finally {
            out.flush();
            if (interrupted) {
                renew();
            }
        }
    }

    /** Gogo returns at once from an interrupt, while the command may still print its best result. */
    private void awaitLastWords() {
        try {
            if (interrupted
                    && gogo.get(GogoCommands.RUNNING) instanceof CountDownLatch running
                    && !running.await(LAST_WORDS_SECONDS, TimeUnit.SECONDS)) {
                err.println("warning: the command is still ending in the background");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Cancels the running statement. */
    void interrupt() {
        Job job = gogo.foregroundJob();
        if (job != null) {
            interrupted = true;
            job.interrupt();
        }
    }

    /** An interrupt closes the channels of a session, so its variables move to a new one. */
    private void renew() {
        CommandSession fresh = open();
        for (Object name : (Collection<?>) gogo.get(null)) {
            fresh.put(name.toString(), gogo.get(name.toString()));
        }
        fresh.currentDir(gogo.currentDir());
        gogo.close();
        gogo = fresh;
        interrupted = false;
    }

    @Override
    public void close() {
        jobs.close();
        gogo.close();
    }

    /** Gogo closes a session's streams with its channels. */
    private static PrintStream unclosable(OutputStream stream) {
        return new PrintStream(stream, true, StandardCharsets.UTF_8) {
            @Override
            public void close() {
                flush();
            }
        };
    }
}

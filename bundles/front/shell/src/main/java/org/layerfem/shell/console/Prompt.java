package org.layerfem.shell.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.felix.gogo.jline.Shell;
import org.apache.felix.service.command.CommandProcessor;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Pipeline;
import org.layerfem.shell.command.Commands;
import org.layerfem.shell.command.Invocation;
import org.osgi.framework.Bundle;

/** The shell at a terminal, with history, completion and Ctrl-C. */
final class Prompt {
    private final Commands commands;
    private final Framework framework;
    private final Predicate<Session> handsOver;
    private final Set<String> reported = new HashSet<>();
    private boolean warnedOfJobs;

    Prompt(Commands commands, Framework framework, Predicate<Session> handsOver) {
        this.commands = commands;
        this.framework = framework;
        this.handsOver = handsOver;
    }

    int run(CommandProcessor processor, ShellState state, boolean debug) throws IOException {
        // JLine finds its terminal providers through the context class loader, and is dumb without them.
        Thread.currentThread().setContextClassLoader(Terminal.class.getClassLoader());
        try (Terminal terminal =
                        TerminalBuilder.builder().system(true).dumb(true).build();
                Session session = new Session(processor, terminal.output(), terminal.output(), debug)) {
            LineReader reader = reader(
                    terminal,
                    new Completion(
                            () -> session.gogo().currentDir(),
                            session::commands,
                            () -> commands.pipeline().map(Pipeline::operators).orElse(List.of()),
                            this::bundleNames));
            reader.setVariable(LineReader.HISTORY_FILE, historyFile());
            session.jobs()
                    .printTo(lines -> reader.printAbove((reader.isReading() ? "" : Invocation.CLEAR_LINE) + lines));
            session.gogo().put(Shell.VAR_TERMINAL, terminal);
            session.gogo().put(Shell.VAR_READER, reader);
            terminal.handle(Terminal.Signal.INT, signal -> {
                // Once interrupted, a command can no longer write, and so cannot remove its progress line.
                session.err().print(Invocation.CLEAR_LINE);
                session.interrupt();
            });
            if (!state.resumed) {
                terminal.writer()
                        .println("layerfem " + commands.context.getBundle().getVersion()
                                + ". Type help for the commands, Tab to complete, Ctrl-D to leave.");
            }
            session.restoreFrom(state);
            while (step(reader, session)) {
                terminal.flush();
                if (handsOver.test(session)) {
                    return Console.REPLACED;
                }
            }
        }
        return 0;
    }

    static LineReader reader(Terminal terminal, Completion completion) {
        return LineReaderBuilder.builder()
                .terminal(terminal)
                .parser((line, cursor, context) -> {
                    if (context != Parser.ParseContext.COMPLETE) {
                        Statements.missing(line).ifPresent(missing -> {
                            throw new EOFError(-1, -1, "the statement goes on", missing);
                        });
                    }
                    return TypedLine.of(line, Math.min(cursor, line.length()));
                })
                .completer(completion)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
    }

    private List<String> bundleNames() {
        return Stream.of(framework.context.getBundles())
                .map(Bundle::getSymbolicName)
                .filter(Objects::nonNull)
                .toList();
    }

    private boolean step(LineReader reader, Session session) {
        List<String> faults = framework.plugins.faults();
        reported.retainAll(faults);
        faults.stream().filter(reported::add).forEach(fault -> session.err().println("warning: " + fault));
        try {
            String line = reader.readLine("layerfem> ");
            if (Console.isExit(line)) {
                return staysForJobs(session);
            }
            warnedOfJobs = false;
            session.execute(line, "");
            return true;
        } catch (UserInterruptException e) {
            return true;
        } catch (EndOfFileException e) {
            return staysForJobs(session);
        }
    }

    /** A slip of the finger should not cost a long study. */
    private boolean staysForJobs(Session session) {
        if (warnedOfJobs || session.jobs().running().isEmpty()) {
            return false;
        }
        session.err().println("a job is still running; 'wait' for it, or leave again to cancel it");
        warnedOfJobs = true;
        return true;
    }

    /** Null, for a history that lasts one session, where the home folder cannot be written. */
    private static @Nullable Path historyFile() {
        Path home = Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")));
        return Files.isWritable(home) ? home.resolve(".layerfem_history") : null;
    }
}

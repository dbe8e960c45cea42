package org.layerfem.shell.console;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.layerfem.api.model.InputException;
import org.layerfem.shell.command.Commands;
import org.layerfem.shell.command.Failures;
import org.layerfem.shell.plugins.TemporaryBundles;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** {@code layerfem shell}: Gogo at a terminal, from a script, or from a pipe. */
@Component(service = ToIntFunction.class, property = "layerfem.entry=shell")
public final class Console implements ToIntFunction<List<String>> {
    static final String BUILT_IN = """

            In this shell, leave out 'layerfem'. There are also:

              install, start, stop, update, uninstall, lb   manage bundles
              COMMAND &, jobs, cancel [N], wait [N]         run in the background
              cd, ls, cat, echo, grep, each, if, sleep      Gogo's own commands
              exit                                          or Ctrl-D
            """;

    private static final List<String> POSIX =
            List.of("cat", "echo", "grep", "sort", "sleep", "cd", "pwd", "ls", "head", "tail", "wc", "date");
    private static final List<String> PROCEDURAL =
            List.of("each", "if", "not", "throw", "try", "until", "while", "break", "continue");
    static final List<String> GOGO_COMMANDS =
            Stream.concat(POSIX.stream(), PROCEDURAL.stream()).toList();

    /** Tells the launcher to call the console that has taken this one's place. */
    static final int REPLACED = -1;

    /** An update that Felix's own command or File Install makes is not awaited, and gets so long to finish. */
    private static final int RESTART_SECONDS = 5;

    private final Commands commands;
    private final CommandProcessor processor;
    private final Framework framework;
    private final Map<String, Object> kept;
    private final List<ServiceRegistration<?>> published = new ArrayList<>();
    private volatile boolean active = true;

    /** Made by the component runtime. */
    @Activate
    public Console(
            @Reference Commands commands,
            @Reference CommandProcessor processor,
            @Reference(service = Map.class, target = "(layerfem.entry=state)") Map<String, Object> kept) {
        this.commands = commands;
        this.processor = processor;
        this.kept = kept;
        framework = new Framework(commands.context);
    }

    @Deactivate
    void deactivate() {
        active = false;
    }

    /** Saves the session, and says whether it has to end. A console that is only stopped goes on, so that it can be started again. */
    private boolean handsOver(Session session, ShellState state) {
        session.saveTo(state);
        boolean ended = framework.hasReplacedConsole() || session.isClosed();
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(ended ? RESTART_SECONDS : 0);
        while (!hasSuccessor() && System.nanoTime() < deadline) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        if (session.isClosed()) {
            // Gogo's own commands must be those of the new Gogo too.
            framework.refresh(framework.outdated());
        }
        return ended || hasSuccessor();
    }

    private boolean hasSuccessor() {
        try {
            return !active && framework.context.getAllServiceReferences(null, "(layerfem.entry=shell)") != null;
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("the filter is fixed", e);
        }
    }

    @Override
    public int applyAsInt(List<String> words) {
        boolean debug = words.contains("--debug");
        List<String> arguments = new ArrayList<>(words);
        arguments.remove("shell");
        arguments.remove("--debug");
        if (arguments.contains("--help") || arguments.contains("-h")) {
            System.out.print(Commands.SHELL_USAGE);
            return 0;
        }
        framework.loadOwnClasses();
        publish("gogo", new Posix(processor), POSIX);
        publish("gogo", new Procedural(), PROCEDURAL);
        publish("gogo", new Builtin(), List.of("format", "new", "set", "tac", "type", "history"));
        BundleCommands bundles = new BundleCommands(framework);
        publish("bundle", bundles, BundleCommands.NAMES);
        // Felix's own throws if no bundle is named, and does not wait.
        publish("felix", bundles, List.of("refresh"));
        published.add(framework.context.registerService(Converter.class, new BundleNames(framework.context), null));
        Jobs.COMMANDS.forEach((name, function) -> publish("job", function, List.of(name)));
        try {
            ShellState state = new ShellState(kept);
            List<Path> jars = takeBundles(arguments);
            if (!state.resumed) {
                // They are never removed, as the framework ends with the shell.
                new TemporaryBundles(framework.context, framework.plugins, jars);
            }
            return run(arguments, state, debug);
        } catch (IOException | UncheckedIOException e) {
            return Failures.report(
                    new InputException(
                            "",
                            "cannot read " + String.join(" ", arguments) + ": "
                                    + (e instanceof UncheckedIOException ? e.getCause() : e)),
                    "",
                    debug,
                    System.err);
        } catch (InputException e) {
            return Failures.report(e, "", debug, System.err);
        } finally {
            published.forEach(ServiceRegistration::unregister);
        }
    }

    private static List<Path> takeBundles(List<String> arguments) {
        List<Path> jars = new ArrayList<>();
        for (int at = arguments.indexOf("--bundle");
                at >= 0 && at + 1 < arguments.size();
                at = arguments.indexOf("--bundle")) {
            jars.add(Path.of(arguments.remove(at + 1)));
            arguments.remove(at);
        }
        return jars;
    }

    private int run(List<String> arguments, ShellState state, boolean debug) throws IOException {
        if (arguments.size() > 1 || (arguments.size() == 1 && arguments.get(0).startsWith("--"))) {
            throw new InputException(
                    "", "shell takes one script, --bundle JAR and --debug, but not " + String.join(" ", arguments));
        }
        if (arguments.isEmpty() && Boolean.parseBoolean(framework.context.getProperty("layerfem.interactive"))) {
            return new Prompt(commands, framework, session -> handsOver(session, state)).run(processor, state, debug);
        }
        String script = arguments.isEmpty() ? "" : arguments.get(0);
        BufferedReader lines = state.part("lines", () -> open(script));
        try (Session session = new Session(
                processor, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), debug)) {
            session.restoreFrom(state);
            return runLines(session, lines, script, state);
        }
    }

    private static BufferedReader open(String script) {
        try {
            InputStream in = script.isEmpty() ? System.in : Files.newInputStream(Path.of(script));
            return new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A script ends at its first failure. A pipe goes on, as a person would, and the first failure gives the status. */
    private int runLines(Session session, BufferedReader lines, String script, ShellState state) throws IOException {
        while (state.status.get() == 0 || script.isEmpty()) {
            if (handsOver(session, state)) {
                return REPLACED;
            }
            String line = lines.readLine();
            if (line == null || isExit(line)) {
                break;
            }
            String where = script.isEmpty() ? "" : script + ":" + state.line.incrementAndGet() + ": ";
            StringBuilder statement = new StringBuilder(line.replace("\uFEFF", ""));
            for (String more;
                    Statements.missing(statement.toString()).isPresent() && (more = lines.readLine()) != null;
                    state.line.incrementAndGet()) {
                statement.append('\n').append(more);
            }
            state.status.compareAndSet(0, session.execute(statement.toString(), where));
        }
        return state.status.get();
    }

    static boolean isExit(String line) {
        return List.of("exit", "exit 0", "quit").contains(line.strip());
    }

    private void publish(String scope, Object target, List<String> functions) {
        published.add(framework.context.registerService(
                (target instanceof Function ? Function.class : target.getClass()).getName(),
                target,
                FrameworkUtil.asDictionary(Map.of(
                        CommandProcessor.COMMAND_SCOPE,
                        scope,
                        CommandProcessor.COMMAND_FUNCTION,
                        functions.toArray(String[]::new),
                        Constants.SERVICE_RANKING,
                        1))));
    }
}

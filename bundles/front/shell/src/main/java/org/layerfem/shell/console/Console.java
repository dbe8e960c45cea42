package org.layerfem.shell.console;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Function;
import org.layerfem.api.model.InputException;
import org.layerfem.shell.command.Commands;
import org.layerfem.shell.command.Failures;
import org.layerfem.shell.plugins.TemporaryBundles;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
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

    private final Commands commands;
    private final CommandProcessor processor;

    /** Made by the component runtime. */
    @Activate
    public Console(@Reference Commands commands, @Reference CommandProcessor processor) {
        this.commands = commands;
        this.processor = processor;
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
        publish("gogo", new Posix(processor), POSIX);
        publish("gogo", new Procedural(), PROCEDURAL);
        publish("gogo", new Builtin(), List.of("format", "new", "set", "tac", "type", "history"));
        publish("bundle", new BundleCommands(commands), BundleCommands.NAMES);
        Jobs.COMMANDS.forEach((name, function) -> publish("job", function, List.of(name)));
        try {
            TemporaryBundles temporary =
                    new TemporaryBundles(commands.context, commands.plugins, takeBundles(arguments));
            try (temporary) {
                return run(arguments, debug);
            }
        } catch (IOException e) {
            return Failures.report(
                    new InputException("", "cannot read " + String.join(" ", arguments) + ": " + e),
                    "",
                    debug,
                    System.err);
        } catch (InputException e) {
            return Failures.report(e, "", debug, System.err);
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

    private int run(List<String> arguments, boolean debug) throws IOException {
        if (arguments.size() > 1 || (arguments.size() == 1 && arguments.get(0).startsWith("--"))) {
            throw new InputException(
                    "", "shell takes one script, --bundle JAR and --debug, but not " + String.join(" ", arguments));
        }
        if (arguments.isEmpty() && Boolean.parseBoolean(commands.context.getProperty("layerfem.interactive"))) {
            return new Prompt(commands, processor, debug).run();
        }
        boolean piped = arguments.isEmpty();
        try (Session session = new Session(
                        processor,
                        new FileOutputStream(FileDescriptor.out),
                        new FileOutputStream(FileDescriptor.err),
                        debug);
                InputStream in = piped ? System.in : Files.newInputStream(Path.of(arguments.get(0)))) {
            return runLines(
                    session,
                    new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8)),
                    piped ? "" : arguments.get(0));
        }
    }

    /** A script ends at its first failure. A pipe goes on, as a person would, and the first failure gives the status. */
    private static int runLines(Session session, BufferedReader lines, String script) throws IOException {
        int status = 0;
        int number = 0;
        for (String line = lines.readLine();
                line != null && !isExit(line) && (status == 0 || script.isEmpty());
                line = lines.readLine()) {
            String where = script.isEmpty() ? "" : script + ":" + ++number + ": ";
            StringBuilder statement = new StringBuilder(line.replace("\uFEFF", ""));
            for (String more;
                    Statements.missing(statement.toString()).isPresent() && (more = lines.readLine()) != null;
                    number++) {
                statement.append('\n').append(more);
            }
            int result = session.execute(statement.toString(), where);
            status = status == 0 ? result : status;
        }
        return status;
    }

    static boolean isExit(String line) {
        return List.of("exit", "exit 0", "quit").contains(line.strip());
    }

    @SuppressWarnings("JdkObsolete") // OSGi asks for a Dictionary.
    private void publish(String scope, Object target, List<String> functions) {
        commands.context.registerService(
                (target instanceof Function ? Function.class : target.getClass()).getName(),
                target,
                new Hashtable<>(Map.of(
                        CommandProcessor.COMMAND_SCOPE,
                        scope,
                        CommandProcessor.COMMAND_FUNCTION,
                        functions.toArray(String[]::new))));
    }
}

package org.layerfem.shell.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Pipeline;
import org.layerfem.api.model.InputException;
import org.layerfem.shell.plugins.Plugins;
import org.layerfem.shell.plugins.TemporaryBundles;
import org.osgi.framework.BundleContext;
import org.osgi.util.tracker.ServiceTracker;
import picocli.CommandLine;

/** Parses and runs a command, wherever it was typed. As a service it is the launcher's way in. */
public final class Commands implements ToIntFunction<List<String>> {
    private static final Map<String, Supplier<Command>> ALL = new TreeMap<>(Map.of(
            "study",
            StudyCommand::new,
            "solve",
            SolveCommand::new,
            "fit",
            FitCommand::new,
            "mesh",
            MeshCommand::new,
            "operators",
            OperatorsCommand::new,
            "new",
            NewCommand::new,
            "worker",
            WorkerCommand::new,
            "completion",
            CompletionCommand::new));

    private static final String OVERVIEW = """
            layerfem solves -div(K grad u) + b.grad(u) + c u = f on intervals and rectangles.

            Usage: layerfem [--debug] COMMAND ...

              study CASE       errors and rates
              solve CASE       one solution, with error bars
              fit CASE         the constants that explain measured data
              mesh CASE        the layers found, transition points and mesh points
              operators        what is installed
              new KIND NAME    a Maven project for a plug-in
              worker           compute solves for studies on other machines
              shell [SCRIPT]   the Gogo shell
              completion SHELL a script for Tab in bash or zsh
              help COMMAND     the options of a command
              --version        the version
            """;

    public static final String SHELL_USAGE = """
            Usage: shell [SCRIPT]
            Opens the Gogo shell, or runs a script and stops at its first failure.
            """;

    public final BundleContext context;
    public final Plugins plugins;

    /** The commands stay while the pipeline's bundle is stopped, and can say so. */
    private final ServiceTracker<Pipeline, Pipeline> pipelines;

    public Commands(BundleContext context, ServiceTracker<Pipeline, Pipeline> pipelines) {
        this.context = context;
        this.pipelines = pipelines;
        plugins = new Plugins(context);
    }

    public Optional<Pipeline> pipeline() {
        return Optional.ofNullable(pipelines.getService());
    }

    public static Set<String> names() {
        return ALL.keySet();
    }

    public static CommandLine parser(String name) {
        Supplier<Command> command = ALL.get(name);
        if (command == null) {
            if (name.startsWith("-")) {
                throw new InputException(
                        "",
                        "'" + name
                                + "' is no command; write options after the command, or ask for --help or --version");
            }
            throw InputException.unknown(
                    "",
                    "command",
                    name,
                    Stream.concat(names().stream(), Stream.of("shell", "help")).toList());
        }
        return new CommandLine(command.get())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true);
    }

    /** Runs one command from a terminal, and gives the exit status. */
    @Override
    public int applyAsInt(List<String> words) {
        PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        try {
            List<String> command = words.stream().dropWhile("--debug"::equals).toList();
            if (command.isEmpty()) {
                err.print(OVERVIEW);
                return Failures.BAD_INPUT;
            }
            plugins.installDeployed();
            run(command.get(0), command.subList(1, command.size()), Path.of(""), out, err, null);
            return 0;
        } catch (RuntimeException | Error e) {
            return Failures.report(e, "", words.contains("--debug"), err);
        }
    }

    /** Runs one command, which prints its result, and returns that result as an object. A job takes the progress itself. */
    @Nullable
    public Object run(
            String name,
            List<String> arguments,
            Path folder,
            PrintStream out,
            PrintStream err,
            @Nullable Consumer<String> background) {
        if (List.of("help", "--help", "-h").contains(name)) {
            out.print(arguments.isEmpty() ? OVERVIEW : usage(arguments.get(0)));
            return null;
        }
        if (name.equals("--version")) {
            out.println("layerfem " + context.getBundle().getVersion());
            return null;
        }
        CommandLine parser = parser(name);
        parse(parser, arguments);
        if (parser.isUsageHelpRequested()) {
            out.print(usage(name));
            return null;
        }
        Command command = parser.getCommand();
        TemporaryBundles temporary = new TemporaryBundles(
                context, plugins, command.bundles.stream().map(folder::resolve).toList());
        try (temporary;
                Invocation invocation = new Invocation(
                        this,
                        folder,
                        command.quiet
                                ? new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8)
                                : out,
                        err,
                        background)) {
            plugins.faults().forEach(invocation::warning);
            return command.run(invocation);
        }
    }

    private static void parse(CommandLine parser, List<String> arguments) {
        try {
            parser.parseArgs(arguments.toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            if (e instanceof CommandLine.UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
                throw InputException.unknown(
                        "",
                        "option",
                        unmatched.getUnmatched().get(0).split("=", 2)[0],
                        parser.getCommandSpec().optionsMap().keySet());
            }
            throw new InputException("", e.getMessage() + "; see: help " + parser.getCommandName());
        }
    }

    private static String usage(String name) {
        return switch (name) {
            case "shell" -> SHELL_USAGE;
            case "help" -> OVERVIEW;
            default ->
                parser(name)
                        .setUsageHelpWidth(100)
                        .setUsageHelpLongOptionsMaxWidth(30)
                        .getUsageMessage(CommandLine.Help.Ansi.OFF);
        };
    }
}

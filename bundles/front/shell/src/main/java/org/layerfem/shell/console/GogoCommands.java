package org.layerfem.shell.console;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Discretisation;
import org.layerfem.api.FitResult;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.Solution;
import org.layerfem.api.StudyResult;
import org.layerfem.shell.command.Commands;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The commands in Gogo's scope {@code fem}. They take {@code String...}, as Gogo would turn 010 into 10 otherwise. */
@Component(
        service = GogoCommands.class,
        property = {
            "osgi.command.scope=fem",
            "osgi.command.function=study",
            "osgi.command.function=solve",
            "osgi.command.function=fit",
            "osgi.command.function=mesh",
            "osgi.command.function=operators",
            "osgi.command.function=new",
            "osgi.command.function=worker",
            "osgi.command.function=completion",
            "osgi.command.function=help"
        })
public final class GogoCommands {
    /** The session variable that holds the last result, which the command has printed already. */
    static final String PRINTED = ".layerfem.printed";

    /** The session variable with a latch that opens when the last command has ended. */
    static final String RUNNING = ".layerfem.running";

    /** The session variable that holds the {@link BackgroundJob}, in the session of one. */
    static final String JOB = ".layerfem.job";

    private final Commands commands;

    /** Made by the component runtime. */
    @Activate
    public GogoCommands(@Reference Commands commands) {
        this.commands = commands;
    }

    /** Returns a {@link StudyResult}. */
    @Descriptor("errors and rates")
    public @Nullable Object study(CommandSession session, String... arguments) {
        return run(session, "study", arguments);
    }

    /** Returns a {@link Solution}. */
    @Descriptor("one solution, with error bars")
    public @Nullable Object solve(CommandSession session, String... arguments) {
        return run(session, "solve", arguments);
    }

    /** Returns a {@link FitResult}. */
    @Descriptor("the constants that explain measured data")
    public @Nullable Object fit(CommandSession session, String... arguments) {
        return run(session, "fit", arguments);
    }

    /** Returns a list of {@link Discretisation}. */
    @Descriptor("the layers found, transition points and mesh points")
    public @Nullable Object mesh(CommandSession session, String... arguments) {
        return run(session, "mesh", arguments);
    }

    /** Returns a list of {@link OperatorInfo}. */
    @Descriptor("the installed operators")
    public @Nullable Object operators(CommandSession session, String... arguments) {
        return run(session, "operators", arguments);
    }

    /** Runs until it is cancelled. */
    @Descriptor("compute solves for studies on other machines")
    public @Nullable Object worker(CommandSession session, String... arguments) {
        return run(session, "worker", arguments);
    }

    /** Returns the script. */
    @Descriptor("a script for Tab in bash or zsh")
    public @Nullable Object completion(CommandSession session, String... arguments) {
        return run(session, "completion", arguments);
    }

    /** Gogo calls this for {@code new}, which is a keyword in Java. Returns the project's folder. */
    @Descriptor("a Maven project for a plug-in")
    @SuppressWarnings("checkstyle:MethodName")
    public @Nullable Object _new(CommandSession session, String... arguments) {
        return run(session, "new", arguments);
    }

    /** Explains layerfem's commands, and leaves the others to Gogo's help. */
    @Descriptor("the commands, or the options of one")
    public @Nullable Object help(CommandSession session, String... arguments) throws Exception {
        if (arguments.length == 0 || Jobs.COMMANDS.containsKey(arguments[0])) {
            run(session, "help");
            System.out.print(Console.BUILT_IN);
            return null;
        }
        String name = arguments[0].replaceFirst("^fem:", "");
        if (Commands.names().contains(name) || name.equals("shell") || name.equals("help")) {
            return run(session, "help", name);
        }
        return session.execute(Console.GOGO_COMMANDS.contains(name) ? name + " --help" : "felix:help " + name);
    }

    private @Nullable Object run(CommandSession session, String name, String... arguments) {
        CountDownLatch running = new CountDownLatch(1);
        session.put(RUNNING, running);
        try {
            Object result = commands.run(
                    name,
                    List.of(arguments),
                    Objects.requireNonNullElse(session.currentDir(), Path.of("")),
                    System.out,
                    System.err,
                    session.get(JOB) instanceof BackgroundJob job ? job::show : null);
            session.put(PRINTED, result);
            return result;
        } finally {
            running.countDown();
        }
    }
}

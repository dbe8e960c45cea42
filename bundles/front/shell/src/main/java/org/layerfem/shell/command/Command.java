package org.layerfem.shell.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** What every command takes. picocli fills the fields. */
abstract class Command {
    @Option(names = "--bundle", paramLabel = "JAR", description = "Install a bundle for this run.")
    List<Path> bundles = new ArrayList<>();

    @Option(names = "--quiet", description = "Print no result.")
    boolean quiet;

    @Option(names = "--debug", description = "Show stack traces.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Prints the result, and returns it for Gogo scripts. */
    abstract Object run(Invocation invocation);
}

package org.layerfem.runtime;

import java.nio.file.Path;
import java.util.List;
import org.layerfem.api.CaseText;
import org.layerfem.casefile.CaseFile;
import picocli.CommandLine;

/**
 * What a second core does while Felix starts: it runs, on made-up input, the libraries whose first use is slow. Their classes
 * are those that the bundles will use, as {@link BuiltInBundles} share the launcher's class loader.
 */
final class Rehearsal {
    private static final String CASE = """
            # The common kinds of entry.
            [problem]
            eps = 1e-3
            convection = ["x - 2", "0"]
            exact = "y * exp(-x/eps)"
            [mesh]
            n = [8, 16]
            """;

    private Rehearsal() {}

    /** The command must wait for it, as two threads that initialise the same classes can block each other. */
    static void run() {
        new CommandLine(new Arguments()).parseArgs("case.toml", "--set", "mesh.n=8");
        CaseFile.parse(new CaseText("case.toml", CASE, List.of())).study();
    }

    /** picocli makes a class for each kind of annotation that it meets. */
    @CommandLine.Command(name = "rehearsal")
    static final class Arguments {
        @CommandLine.Parameters
        Path file = Path.of("");

        @CommandLine.Option(names = "--set")
        String setting = "";
    }
}

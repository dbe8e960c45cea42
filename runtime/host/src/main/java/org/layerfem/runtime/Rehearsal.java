package org.layerfem.runtime;

import java.nio.file.Path;
import java.util.List;
import org.layerfem.api.CaseText;
import org.layerfem.casefile.CaseFile;
import org.layerfem.numerics.Block;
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

    /** With these the JIT is about to optimise the vector kernel. */
    private static final int PRODUCTS = 500;

    private static final int SIZE = 16;

    private Rehearsal() {}

    /** The command must wait for it, as two threads that initialise the same classes can block each other. */
    static void run() {
        loadVectorModule();
        new CommandLine(new Arguments()).parseArgs("case.toml", "--set", "mesh.n=8");
        CaseFile.parse(new CaseText("case.toml", CASE, List.of())).study();
        multiply(1);
        Thread kernel = new Thread(() -> multiply(PRODUCTS));
        kernel.setDaemon(true);
        kernel.start();
    }

    private static void multiply(int times) {
        Block zeros = new Block(new double[SIZE * SIZE], 0, SIZE);
        Block product = new Block(new double[SIZE * SIZE], 0, SIZE);
        for (int k = 0; k < times; k++) {
            product.addProduct(zeros, zeros, 4, SIZE, SIZE);
        }
    }

    /** With {@code --add-modules} Java would print a warning and start more slowly. */
    private static void loadVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException | RuntimeException e) {
            // The plain kernel needs no module.
        }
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

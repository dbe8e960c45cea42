package org.layerfem.shell.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Execution;
import org.layerfem.output.OutputFile;
import org.layerfem.shell.arguments.FileClaims;
import picocli.CommandLine.Option;

/** A command that solves, and may write files. */
abstract class ComputingCommand extends CaseCommand {
    @Option(names = "--output", paramLabel = "FILE", description = "Also write a file, in the format of its ending.")
    List<Path> outputs = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "COUNT", description = "The threads to use; all cores by default.")
    int threads = Execution.defaults().threads();

    @Option(names = "--timings", description = "Show the time of each stage on standard error.")
    boolean timings;

    @Option(
            names = "--resume",
            paramLabel = "FILE",
            description = "Append each finished solve to this journal, and skip those already in it.")
    @Nullable
    Path journal;

    @Option(
            names = "--cluster",
            paramLabel = "HOST:PORT",
            split = ",",
            description = "Send the solves to these workers.")
    List<String> workers = new ArrayList<>();

    final Execution execution(Invocation invocation) {
        if (timings) {
            invocation.showTimings();
        }
        Execution execution = Execution.defaults()
                .withThreads(threads)
                .withMonitor(invocation)
                .withWorkers(workers);
        return journal == null ? execution : execution.withJournal(invocation.resolve(journal));
    }

    /** The files to write, each with its format. Any that cannot be written is refused now, before the computation. */
    final <F> Map<OutputFile, F> checkedOutputs(Invocation invocation, Function<Path, F> format) {
        return checkedOutputs(invocation, format, output -> List.of());
    }

    /** The same, where an output may bring further files with it. */
    final <F> Map<OutputFile, F> checkedOutputs(
            Invocation invocation, Function<Path, F> format, Function<Path, List<Path>> parts) {
        Map<OutputFile, F> files = new LinkedHashMap<>();
        if (outputs.isEmpty()) {
            return files;
        }
        FileClaims claims = new FileClaims();
        claimInputs(claims, invocation);
        if (!quiet) {
            claims.keep(Path.of("/dev/stdout"), "the file that takes standard output");
        }
        for (Path output : new LinkedHashSet<>(outputs)) {
            F chosen = format.apply(output);
            files.put(claims.write(invocation.resolve(output), "--output " + output), chosen);
            for (Path part : parts.apply(output)) {
                claims.write(invocation.resolve(part), part + " of --output " + output);
            }
        }
        return files;
    }

    private void claimInputs(FileClaims claims, Invocation invocation) {
        dataFiles.forEach(data -> claims.keep(data, "an input of this command, the data file " + data));
        if (journal != null) {
            claims.keep(invocation.resolve(journal), "an input of this command, the journal " + journal);
        }
        claims.keep(
                file.toString().equals("-") ? Path.of("/dev/stdin") : invocation.resolve(file),
                "an input of this command, the case " + file);
        bundles.forEach(jar -> claims.keep(invocation.resolve(jar), "an input of this command, the bundle " + jar));
    }
}

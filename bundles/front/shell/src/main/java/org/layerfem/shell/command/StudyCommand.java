package org.layerfem.shell.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Execution;
import org.layerfem.api.Outcome;
import org.layerfem.api.Study;
import org.layerfem.api.StudyResult;
import org.layerfem.output.OutputFile;
import org.layerfem.output.StudyFormat;
import org.layerfem.shell.arguments.FileClaims;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code study}. */
@CommandLine.Command(
        name = "study",
        description =
                "Computes errors and rates for every combination in the case. Outputs: .csv .json .md .tex .txt .html")
final class StudyCommand extends ComputingCommand {
    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv, json, markdown or latex.")
    StudyFormat format = StudyFormat.TABLE;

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

    @Override
    void claimInputs(FileClaims claims, Invocation invocation) {
        super.claimInputs(claims, invocation);
        if (journal != null) {
            claims.keep(invocation.resolve(journal), "an input of this command, the journal " + journal);
        }
    }

    @Override
    Object run(Study study, Invocation invocation) {
        Map<OutputFile, StudyFormat> files = checkedOutputs(invocation, StudyFormat::of);
        Execution execution = execution(invocation).withWorkers(workers);
        StudyResult result = invocation
                .pipeline()
                .study(study, journal == null ? execution : execution.withJournal(invocation.resolve(journal)));
        invocation.deliver(format, files, chosen -> out -> chosen.write(result, out));
        List<Outcome> failed = result.outcomes().stream()
                .filter(outcome -> outcome.failure().isPresent())
                .toList();
        if (!failed.isEmpty()) {
            throw new ComputationException(failed.size() + " of "
                    + result.outcomes().size() + " solves failed; the first ("
                    + failed.get(0).run() + "): " + failed.get(0).failure().orElseThrow());
        }
        return result;
    }
}

package org.layerfem.shell.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Fit;
import org.layerfem.api.FitResult;
import org.layerfem.api.model.Problem;
import org.layerfem.casefile.CaseFile;
import org.layerfem.output.Row;
import org.layerfem.output.SolutionFormat;
import org.layerfem.shell.arguments.Places;
import picocli.CommandLine;

/** {@code fit}. */
@CommandLine.Command(
        name = "fit",
        description = "Finds the constants that best explain measured data. Outputs: .json .txt .html .csv .vtu .pvd")
final class FitCommand extends SolvingCommand {
    @Override
    Optional<Fit> fit(CaseFile caseFile) {
        return Optional.of(caseFile.fit());
    }

    @Override
    Object run(CaseFile caseFile, Invocation invocation) {
        Problem problem = caseFile.study().problems().get(0);
        List<SolutionFormat.Point> wanted = Places.points(points, problem);
        Row.Task task = task(caseFile);
        Consumer<FitResult> deliver = delivery(problem, invocation, FitResult::solution, (chosen, fit) -> out -> {
            if (isAsRow(chosen) && chosen == SolutionFormat.CSV) {
                chosen.writeRows(List.of(Map.entry(Map.of(), Row.of(fit, wanted, task.lines()))), out);
            } else {
                chosen.write(fit, wanted, task.lines(), out);
            }
        });
        FitResult result = invocation.pipeline().fit(task.fit().orElseThrow(), task.goal(), execution(invocation));
        if (result.isCancelled()) {
            // A warning on an interrupted thread would close Gogo's stream.
            Thread.interrupted();
            invocation.warning(result.failure().orElseThrow());
        }
        deliver.accept(result);
        result.failure().ifPresent(reason -> {
            throw result.isCancelled() ? new CancellationException("cancelled") : new ComputationException(reason);
        });
        return result;
    }
}

package org.layerfem.shell.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.layerfem.api.CancelledSolveException;
import org.layerfem.api.Fit;
import org.layerfem.api.Solution;
import org.layerfem.api.ToleranceException;
import org.layerfem.api.model.Problem;
import org.layerfem.casefile.CaseFile;
import org.layerfem.output.Row;
import org.layerfem.output.SolutionFormat;
import org.layerfem.shell.arguments.Places;
import picocli.CommandLine;

/** {@code solve}. */
@CommandLine.Command(
        name = "solve",
        description =
                "Computes one solution with an error bar on every number. Outputs: .vtu .pvd .csv .html .json .txt")
final class SolveCommand extends SolvingCommand {
    @Override
    Optional<Fit> fit(CaseFile caseFile) {
        return Optional.empty();
    }

    @Override
    Object run(CaseFile caseFile, Invocation invocation) {
        Problem problem = caseFile.study().problems().get(0);
        List<SolutionFormat.Point> wanted = Places.points(points, problem);
        Row.Task task = task(caseFile);
        Consumer<Solution> deliver = delivery(problem, invocation, solution -> solution, (chosen, solution) -> out -> {
            if (isAsRow(chosen)) {
                chosen.writeEach(List.of(new SolutionFormat.Variant(Map.of(), solution)), wanted, task.lines(), out);
            } else {
                chosen.write(solution, wanted, task.lines(), out);
            }
        });
        try {
            Solution solution = invocation.pipeline().solve(task.study(), task.goal(), execution(invocation));
            deliver.accept(solution);
            return format == Printed.CSV ? List.of(solution) : solution;
        } catch (ToleranceException e) {
            deliver.accept(e.best());
            throw e;
        } catch (CancelledSolveException e) {
            // A warning on an interrupted thread would close Gogo's stream.
            Thread.interrupted();
            invocation.warning("cancelled; this is the best solution so far");
            deliver.accept(e.best());
            throw e;
        }
    }
}

package org.layerfem.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.CancelledSolveException;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Goal;
import org.layerfem.api.Solution;
import org.layerfem.api.Study;
import org.layerfem.api.ToleranceException;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Problem;
import org.layerfem.casefile.CaseFile;
import org.layerfem.output.OutputFile;
import org.layerfem.output.SolutionFormat;
import org.layerfem.output.TimeSeries;
import org.layerfem.shell.arguments.Places;
import org.layerfem.shell.arguments.RoundedPoints;
import org.layerfem.shell.arguments.Sweep;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code solve}. */
@CommandLine.Command(
        name = "solve",
        description =
                "Computes one solution with an error bar on every number. Outputs: .vtu .pvd .csv .html .json .txt")
final class SolveCommand extends ComputingCommand {
    /** The formats that suit a terminal. */
    enum Printed {
        TABLE,
        JSON,
        CSV
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), json or csv.")
    Printed format = Printed.TABLE;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Refine until the error in the energy norm is below T.")
    @Nullable
    String tolerance;

    @Option(
            names = "--digits",
            paramLabel = "D",
            description = "Adapt mesh and degree until every number has D digits, from 1 to 12.")
    @Nullable
    Integer digits;

    @Option(
            names = "--minutes",
            paramLabel = "M",
            description = "Work for up to about M minutes on a problem in time or in u (default 1).")
    double minutes = 1;

    @Option(
            names = "--at",
            paramLabel = "X,Y",
            description = "Give the value and the gradient at this point; X in one dimension.")
    List<String> points = new ArrayList<>();

    @Option(
            names = "--line",
            paramLabel = "X0,Y0,X1,Y1",
            description = "Give the profile along this line in the JSON and the report; X0,X1 in one dimension.")
    List<String> lines = new ArrayList<>();

    @Option(
            names = "--each",
            paramLabel = "KEY=V1,V2",
            description = "Solve once for each value of a key, and give a row for each. Several make a grid.")
    List<String> sweeps = new ArrayList<>();

    @Option(
            names = "--postprocess",
            paramLabel = "NAME",
            description = "Describe the solution after this postprocessor.")
    @Nullable
    String postprocessor;

    @Override
    Object run(Invocation invocation) {
        return sweeps.isEmpty() ? super.run(invocation) : runEach(invocation);
    }

    /** All cases are read before any is solved, and a solve that fails does not cost the others. */
    private List<Solution> runEach(Invocation invocation) {
        Map<Map<String, String>, CaseFile> cases =
                Sweep.cases(sweeps, overrides, settings -> read(invocation, settings));
        Map<OutputFile, SolutionFormat> files = checkedOutputs(
                invocation, path -> TimeSeries.isCollection(path) ? SolutionFormat.VTU : SolutionFormat.of(path));
        if (files.containsValue(SolutionFormat.VTU) || files.containsValue(SolutionFormat.HTML)) {
            throw new InputException(
                    "--output",
                    ".vtu, .pvd and .html hold one solution; write the rows of --each as .txt, .csv or .json");
        }
        Problem first = cases.values().iterator().next().study().problems().get(0);
        List<SolutionFormat.Point> wanted = Places.points(points, first);
        List<SolutionFormat.Line> profiles = Places.lines(lines, first);
        for (CaseFile one : cases.values()) {
            Problem problem = one.study().problems().get(0);
            if (!Places.points(points, problem).equals(wanted)
                    || !Places.lines(lines, problem).equals(profiles)) {
                throw new InputException(
                        "--each", "the points and lines must be the same in all rows; write them without eps");
            }
        }
        List<SolutionFormat.Variant> done = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        try {
            cases.forEach((keys, one) -> {
                try {
                    done.add(new SolutionFormat.Variant(
                            keys,
                            located(
                                    one,
                                    study -> invocation
                                            .pipeline()
                                            .solve(
                                                    study,
                                                    goal(study.problems().get(0), wanted),
                                                    execution(invocation)))));
                } catch (ComputationException e) {
                    failures.add(keys + ": " + e.getMessage());
                    if (e instanceof ToleranceException missed) {
                        done.add(new SolutionFormat.Variant(keys, missed.best()));
                    }
                }
            });
        } finally {
            // A warning on an interrupted thread would close Gogo's stream.
            Thread.interrupted();
            done.forEach(variant -> RoundedPoints.check(variant.solution(), wanted, invocation::warning));
            if (!done.isEmpty()) {
                invocation.deliver(
                        SolutionFormat.valueOf(format.name()),
                        files,
                        chosen -> out -> chosen.writeEach(done, wanted, profiles, out));
            }
        }
        if (!failures.isEmpty()) {
            throw new ComputationException(String.join(System.lineSeparator() + "error: ", failures));
        }
        return done.stream().map(SolutionFormat.Variant::solution).toList();
    }

    @Override
    Object run(Study study, Invocation invocation) {
        Problem problem = study.problems().get(0);
        List<SolutionFormat.Point> wanted = Places.points(points, problem);
        List<SolutionFormat.Line> profiles = Places.lines(lines, problem);
        Goal goal = goal(problem, wanted);
        Function<SolutionFormat, Function<Solution, OutputFile.Content>> written = chosen -> solution -> out -> {
            if (format == Printed.CSV && chosen != SolutionFormat.VTU && chosen != SolutionFormat.HTML) {
                chosen.writeEach(List.of(new SolutionFormat.Variant(Map.of(), solution)), wanted, profiles, out);
            } else {
                chosen.write(solution, wanted, profiles, out);
            }
        };
        Map<OutputFile, Function<Solution, OutputFile.Content>> files = checkedOutputs(
                invocation,
                path -> TimeSeries.isCollection(path)
                        ? solution -> TimeSeries.of(solution, invocation.resolve(path))
                        : written.apply(SolutionFormat.of(path)),
                path -> TimeSeries.isCollection(path) ? TimeSeries.parts(problem, path) : List.of());
        Consumer<Solution> deliver = solution -> {
            RoundedPoints.check(solution, wanted, invocation::warning);
            invocation.deliver(
                    written.apply(SolutionFormat.valueOf(format.name())), files, content -> content.apply(solution));
        };
        try {
            Solution solution = invocation.pipeline().solve(study, goal, execution(invocation));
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

    private Goal goal(Problem problem, List<SolutionFormat.Point> wanted) {
        if (digits != null && tolerance != null) {
            throw new InputException("--digits", "it cannot go with --tolerance; ask for one of the two");
        }
        Goal goal = digits != null
                ? Goal.toDigits(digits)
                : tolerance != null
                        ? Goal.within(Places.number("--tolerance", tolerance, problem))
                        : Goal.largestMesh();
        goal = goal.forMinutes(minutes);
        for (SolutionFormat.Point point : wanted) {
            goal = goal.at(point.x(), point.y());
        }
        return postprocessor == null ? goal : goal.postprocessed(postprocessor);
    }
}

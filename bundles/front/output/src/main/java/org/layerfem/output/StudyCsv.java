package org.layerfem.output;

import java.util.List;
import java.util.OptionalDouble;
import org.layerfem.api.Measure;
import org.layerfem.api.Outcome;
import org.layerfem.api.Run;
import org.layerfem.api.StudyResult;
import org.layerfem.notation.Numbers;

/** A study with one row for each number, in full precision. */
final class StudyCsv {
    private StudyCsv() {}

    static String render(StudyResult result) {
        StringBuilder text =
                new StringBuilder("eps,mesh,space,degree,stabilisation,n,unknowns,quantity,norm,error,rate");
        text.append(result.study().problems().get(0).time().isPresent() ? ",stepper,steps\n" : "\n");
        List<Measure> measures = result.study().measures();
        for (Outcome outcome : result.outcomes()) {
            Run run = outcome.run();
            for (Measure measure : measures) {
                text.append(String.join(
                                ",",
                                Numbers.full(run.problem().nominalEps()),
                                cell(run.mesh()),
                                cell(run.space()),
                                Integer.toString(run.degree()),
                                cell(run.stabilisation()),
                                Integer.toString(run.n()),
                                outcome.failure().isPresent() ? "" : Long.toString(outcome.unknowns()),
                                cell(measure.quantity()),
                                cell(measure.norm()),
                                outcome.failure()
                                        .map(reason -> cell("failed: " + reason))
                                        .orElseGet(() -> number(result.error(outcome, measure))),
                                number(result.rate(outcome, measure))))
                        .append(run.stepper()
                                .map(name -> "," + cell(name) + ","
                                        + (run.steps().isPresent() ? run.steps().getAsInt() : ""))
                                .orElse(""))
                        .append('\n');
            }
        }
        return text.toString();
    }

    private static String number(OptionalDouble value) {
        return value.isPresent() ? Numbers.full(value.getAsDouble()) : "";
    }

    /** Text on one line, which no spreadsheet takes for a formula. */
    static String cell(String text) {
        String line = text.replace('\n', ' ').replace('\r', ' ').replace('\t', ' ');
        String inert = !line.isBlank() && "=+-@".indexOf(line.strip().charAt(0)) >= 0 ? "'" + line : line;
        return inert.contains(",") || inert.contains("\"") || inert.contains(";")
                ? '"' + inert.replace("\"", "\"\"") + '"'
                : inert;
    }
}

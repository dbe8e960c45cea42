package org.layerfem.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.model.InputException;
import org.layerfem.api.operator.OperatorKind;
import org.layerfem.api.operator.Option;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** {@code operators}. */
@CommandLine.Command(name = "operators", description = "Lists the installed operators, with their options and bundles.")
final class OperatorsCommand extends Command {
    @Parameters(
            arity = "0..1",
            paramLabel = "KIND",
            description = "mesh, space, interpolator, stabilisation, solver, postprocessor, norm, refiner or stepper.")
    @Nullable
    String kind;

    /** The kind with this name, in the singular or plural, or with this service interface. */
    static OperatorKind kind(String name) {
        String wanted = name.toLowerCase(Locale.ROOT).replace("stabiliz", "stabilis");
        return Stream.of(OperatorKind.values())
                .filter(kind -> List.of(
                                kind.toString(),
                                kind + "s",
                                kind + "es",
                                kind.service().getSimpleName().toLowerCase(Locale.ROOT))
                        .contains(wanted))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "",
                        "kind of operator",
                        name,
                        Stream.of(OperatorKind.values()).map(Object::toString).toList()));
    }

    @Override
    Object run(Invocation invocation) {
        List<OperatorKind> kinds = kind == null ? List.of(OperatorKind.values()) : List.of(kind(kind));
        invocation.pipeline().faults().forEach(invocation::warning);
        List<OperatorInfo> operators = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        OperatorKind last = null;
        for (OperatorInfo operator : invocation.pipeline().operators()) {
            if (!kinds.contains(operator.kind())) {
                continue;
            }
            if (operator.kind() != last) {
                text.append(last == null ? "" : "\n").append(operator.kind()).append('\n');
                last = operator.kind();
            }
            operators.add(operator);
            text.append("  ")
                    .append(operator.name())
                    .append("  [")
                    .append(operator.bundle())
                    .append(' ')
                    .append(operator.version())
                    .append("]\n      ")
                    .append(operator.description())
                    .append('\n');
            for (Option option : operator.options()) {
                text.append("      ")
                        .append(option.name())
                        .append(" = ")
                        .append(option.defaultFormula().orElse("automatic"))
                        .append(": ")
                        .append(option.meaning())
                        .append('\n');
            }
        }
        invocation.print(text.toString());
        return operators;
    }
}

package org.layerfem.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.notation.Numbers;

/** Finds a formula that a Java program has bound to another ε than that of its problem. */
public final class ForeignEps {
    private ForeignEps() {}

    /** The warning, if there is one. A problem that was made without ε has none to compare with. */
    public static Optional<String> of(Problem problem) {
        List<ScalarFunction> data = new ArrayList<>(List.of(problem.reaction(), problem.source(), problem.capacity()));
        Stream.of(problem.exact(), problem.initial(), problem.guess(), problem.storage())
                .forEach(one -> one.ifPresent(data::add));
        for (Direction direction : problem.directions()) {
            data.addAll(List.of(
                    problem.convection(direction),
                    problem.diffusion(direction, direction),
                    problem.diffusion(direction, direction.other())));
        }
        problem.pointSources().forEach(source -> data.add(source.supply()));
        problem.sides().stream()
                .flatMap(
                        side -> Stream.concat(problem.conditions(side).stream(), problem.holeConditions(side).stream()))
                .forEach(part -> data.addAll(List.of(part.data(), part.alpha())));
        return data.stream()
                .filter(unused -> !problem.isDiffusionGiven() || problem.nominalEps() != problem.eps())
                .filter(function -> function.boundEps().orElse(problem.nominalEps()) != problem.nominalEps())
                .findFirst()
                .map(function -> '"' + function.formula().orElse("a function") + "\" was made for eps = "
                        + Numbers.full(function.boundEps().orElseThrow()) + ", but its problem has eps = "
                        + Numbers.full(problem.nominalEps()));
    }
}

package org.layerfem.pipeline.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.layerfem.api.Expression;
import org.layerfem.api.Measure;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.Run;
import org.layerfem.api.model.Boundary;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.InteriorLayer;
import org.layerfem.api.model.Layer;
import org.layerfem.api.model.LayerKind;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Side;
import org.layerfem.api.operator.OperatorKind;
import org.layerfem.api.operator.Option;
import org.layerfem.notation.JournalFile;
import org.layerfem.pipeline.run.Request;

/** A digest of everything that the numbers of one solve depend on. The other solves of a sweep are no part of it. */
final class Fingerprint {
    private final List<String> parts = new ArrayList<>();

    private Fingerprint() {}

    static String of(Request request, Run run, String pipelineVersion) {
        Fingerprint fingerprint = new Fingerprint();
        fingerprint.add("layerfem", pipelineVersion, run.n(), run.degree());
        fingerprint.addProblem(run.problem());
        fingerprint.addOperator(request, OperatorKind.MESH, run.mesh());
        fingerprint.addOperator(request, OperatorKind.SPACE, run.space());
        fingerprint.addOperator(request, OperatorKind.STABILISATION, run.stabilisation());
        fingerprint.addOperator(
                request, OperatorKind.SOLVER, request.operators.solver().info().name());
        run.stepper().ifPresent(name -> {
            fingerprint.add(run.steps().orElse(0));
            fingerprint.addOperator(request, OperatorKind.STEPPER, name);
        });
        for (Measure measure : request.study.measures()) {
            fingerprint.add(measure.quantity());
            fingerprint.addOperator(request, OperatorKind.NORM, measure.norm());
            if (measure.kind() != Measure.Kind.SOLUTION && !measure.operator().equals(Measure.DOUBLE_MESH)) {
                fingerprint.addOperator(
                        request,
                        measure.kind() == Measure.Kind.CLOSENESS
                                ? OperatorKind.INTERPOLATOR
                                : OperatorKind.POSTPROCESSOR,
                        measure.operator());
            }
        }
        return JournalFile.digest(fingerprint.parts);
    }

    private void addProblem(Problem problem) {
        add(
                problem.eps(),
                problem.nominalEps(),
                problem.dimension(),
                problem.coordinates(),
                problem.isConservative(),
                problem.mean().orElse(Double.NaN),
                formula(problem.diffusion(Direction.X, Direction.Y)),
                problem.gamma().orElse(Double.NaN),
                formula(problem.reaction()),
                formula(problem.source()),
                problem.exact().map(Fingerprint::formula).orElse(""));
        for (Direction direction : Direction.values()) {
            add(
                    problem.domain(direction).low(),
                    problem.domain(direction).high(),
                    formula(problem.convection(direction)),
                    formula(problem.diffusion(direction, direction)));
            problem.holes()
                    .forEach(hole -> add(
                            "hole",
                            hole.extent(direction).low(),
                            hole.extent(direction).high()));
            problem.pointSources().forEach(source -> add("source", source.at(direction), formula(source.supply())));
        }
        for (Side side : Side.values()) {
            for (List<Boundary> parts : List.of(problem.conditions(side), problem.holeConditions(side))) {
                parts.forEach(part -> add(
                        part.kind(),
                        formula(part.alpha()),
                        formula(part.data()),
                        part.where().map(Fingerprint::formula).orElse("")));
            }
            add(
                    problem.layerKind(side).map(LayerKind::toString).orElse(""),
                    problem.layerWidth(side).orElse(Double.NaN));
        }
        problem.guess().ifPresent(guess -> add("guess", formula(guess)));
        problem.time().ifPresent(period -> {
            add(
                    "time",
                    period.start(),
                    period.end(),
                    formula(problem.capacity()),
                    formula(problem.initial().orElseThrow()));
            period.outputs().forEach(this::add);
            problem.storage().ifPresent(storage -> add("storage", formula(storage)));
        });
        problem.interiorLayers().ifPresent(lines -> {
            add("interior");
            for (InteriorLayer line : lines) {
                add(line.normal(), line.position());
                for (Layer layer : List.of(line.below(), line.above())) {
                    add(layer.kind(), layer.width(), layer.leastWidth(), layer.isWeak());
                }
            }
        });
    }

    private void addOperator(Request request, OperatorKind kind, String name) {
        OperatorInfo info = request.operators.bind(kind, name, kind.key()).info();
        add(kind, name, info.bundle(), info.version());
        for (Option option : info.options()) {
            Expression given = request.study.options(kind).get(option.name().toLowerCase(Locale.ROOT));
            add(
                    option.name(),
                    given != null ? given.text() : option.defaultFormula().orElse(""));
        }
    }

    private static String formula(ScalarFunction function) {
        return function.formula()
                .orElseThrow(() -> new InputException(
                        "",
                        "a journal needs a problem made of formulas, as it cannot tell whether a lambda has changed"));
    }

    /** Doubles go in as hexadecimal, whose text is the same in every version of Java. */
    private void add(Object... values) {
        for (Object value : values) {
            parts.add(value instanceof Double number ? Double.toHexString(number) : value.toString());
        }
    }
}

package org.layerfem.assembly.form;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Space;
import org.layerfem.api.operator.Derivative;

/** A derivative of u, with its term in the equation. Those that a stabilisation can test with come first, in their order. */
public enum Partial {
    VALUE(0, 0, Coefficient.DECAY, 1),
    DX(1, 0, Coefficient.DRIFT_X, 1),
    DY(0, 1, Coefficient.DRIFT_Y, 1),
    DXX(2, 0, Coefficient.KXX, -1),
    DYY(0, 2, Coefficient.KYY, -1),
    DXY(1, 1, Coefficient.KXY, -2);

    public static final List<Partial> ALL = List.of(values());

    /** How many of them are tests. */
    public static final int TESTS = Derivative.values().length;

    /** Its term in Lu is this multiple of this coefficient. */
    public final Coefficient coefficient;

    public final double multiple;

    private final int orderX;
    private final int orderY;

    Partial(int orderX, int orderY, Coefficient coefficient, double multiple) {
        this.orderX = orderX;
        this.orderY = orderY;
        this.coefficient = coefficient;
        this.multiple = multiple;
    }

    @SuppressWarnings("EnumOrdinal") // A dense index, used only in this package.
    public static int index(Derivative test) {
        return test.ordinal();
    }

    public int order(Direction direction) {
        return direction == Direction.X ? orderX : orderY;
    }

    /** Whether a space has functions for which it is not 0. */
    public boolean existsIn(Space space) {
        return orderX <= space.degree(Direction.X) && orderY <= space.degree(Direction.Y);
    }

    /**
     * One term of the Galerkin form: ∫ sign · coefficient · (trial u)(test v), by the indices of the derivatives.
     */
    public record Term(int test, int trial, Coefficient coefficient, double sign) {
        boolean existsIn(Space space) {
            return ALL.get(test).existsIn(space) && ALL.get(trial).existsIn(space);
        }
    }

    /** The coefficient that a Jacobian has for a pair of derivatives, unless that is an entry of K. */
    public static Optional<Coefficient> slot(int test, int trial) {
        return test > 0 && trial > 0
                ? Optional.empty()
                : Optional.of(Coefficient.ALL.get(Coefficient.VALUE_VALUE.index() + (test == 0 ? trial : 2 + test)));
    }

    /** The terms of a Jacobian, which has all pairs of values and first derivatives. */
    public static List<Term> jacobian(Problem problem, Space space) {
        Stream<Term> lower = IntStream.range(0, 9)
                .boxed()
                .flatMap(pair -> slot(pair / 3, pair % 3).map(slot -> new Term(pair / 3, pair % 3, slot, 1)).stream());
        return Stream.concat(
                        lower,
                        galerkin(problem, space).stream()
                                .filter(term -> slot(term.test, term.trial).isEmpty()))
                .filter(term -> term.existsIn(space))
                .toList();
    }

    /** (K∇u, ∇v) + (cu, v), with (b·∇u, v), or with −(u, b·∇v) in the conservative form. */
    static List<Term> galerkin(Problem problem, Space space) {
        int value = ALL.indexOf(VALUE);
        int dx = ALL.indexOf(DX);
        int dy = ALL.indexOf(DY);
        boolean conservative = problem.isConservative();
        return Stream.of(
                        new Term(value, value, Coefficient.REACTION, 1),
                        conservative ? new Term(dx, value, Coefficient.BX, -1) : new Term(value, dx, Coefficient.BX, 1),
                        conservative ? new Term(dy, value, Coefficient.BY, -1) : new Term(value, dy, Coefficient.BY, 1),
                        new Term(dx, dx, Coefficient.KXX, 1),
                        new Term(dx, dy, Coefficient.KXY, 1),
                        new Term(dy, dx, Coefficient.KXY, 1),
                        new Term(dy, dy, Coefficient.KYY, 1))
                .filter(term -> term.existsIn(space))
                .toList();
    }
}

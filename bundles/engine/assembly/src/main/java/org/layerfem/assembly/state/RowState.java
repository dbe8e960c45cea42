package org.layerfem.assembly.state;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Samples;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Space;
import org.layerfem.api.model.StateFunction;
import org.layerfem.api.model.StateFunction.Variable;
import org.layerfem.assembly.form.Coefficient;
import org.layerfem.assembly.form.Partial;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.sampling.Admissible;
import org.layerfem.sampling.Grid;

/** The solution and the data at the Gauss points of one row of cells, and the terms that they make. An empty array stands for 0. For one thread. */
final class RowState {
    static final double[] NONE = new double[0];

    private static final int FIRST_ORDER = 3;
    private static final List<Variable> VARIABLES = List.of(Variable.U, Variable.UX, Variable.UY);

    final CellRow row;

    /** By {@link Coefficient}. */
    final double[][] data = filled(Coefficient.ALL.size());

    /** By the derivative of v, the stabilisation's weight of the residual. */
    final double[][] testWeights = filled(Partial.TESTS);

    /** What is taken off the rate, at the points. */
    double[] rateOffset = NONE;

    /** ∂S/∂t at the points from u and its rate there, if that is not m ∂u/∂t. */
    @Nullable
    BinaryOperator<double[]> storingLaw;

    /** ∂S/∂t at the points. */
    double[] storing = NONE;

    private final Problem problem;
    private final Space space;
    private final List<Partial.Term> galerkin;
    private final Map<Coefficient, Sampled> varying = new EnumMap<>(Coefficient.class);
    private final Map<Coefficient, Sampled> changing = new EnumMap<>(Coefficient.class);
    private final BitSet inHoles = new BitSet();
    private final double[][] derivatives = filled(Partial.ALL.size());
    private final double[][] integrands = filled(Partial.TESTS);
    private final double[][] rate = filled(1);
    private final double[][] flow = filled(2);
    private double time = Double.NaN;
    private double addedDiffusion;

    /** The data that do not vary are taken from their samples on the whole mesh. */
    RowState(
            Problem problem,
            Admissible admissible,
            Assembly base,
            CellRow row,
            int cellY,
            Function<Coefficient, Samples> steady) {
        this.problem = problem;
        this.row = row;
        space = base.space();
        galerkin = base.form.galerkin();
        int width = row.points.xs().size();
        for (int k = 0; k < row.size && !problem.holes().isEmpty(); k++) {
            inHoles.set(k, !base.isActive(k % width / base.rule.size(), cellY));
        }
        for (Coefficient coefficient : Coefficient.OF_PROBLEM) {
            ScalarFunction function = coefficient.of(problem);
            Coefficient original = coefficient.original(problem);
            if (original != coefficient) {
                data[coefficient.index()] = data[original.index()];
                Optional.ofNullable(varying.get(original)).ifPresent(same -> varying.put(coefficient, same));
            } else if (Sampled.varies(function)) {
                data[coefficient.index()] = new double[row.size];
                changing.put(coefficient, new Sampled(problem, admissible, function, coefficient.key(), row.points));
                varying.put(coefficient, changing.get(coefficient));
            } else if (!function.formula().equals(Optional.of("0"))
                    && (coefficient != Coefficient.CAPACITY || problem.time().isPresent())) {
                data[coefficient.index()] = new double[row.size];
                steady.apply(coefficient)
                        .fill(
                                0,
                                width,
                                cellY * base.ruleY.size(),
                                (cellY + 1) * base.ruleY.size(),
                                data[coefficient.index()]);
                clearHoles(data[coefficient.index()]);
            }
        }
        Arrays.setAll(
                flow,
                axis -> StateFunction.of(problem.source()).uses(VARIABLES.get(1 + axis)) ? new double[row.size] : NONE);
        makeRoom(derivatives, FIRST_ORDER);
        makeRoom(integrands, FIRST_ORDER);
        if (base.terms.usesIterate()) {
            prepareResidual();
            System.arraycopy(derivatives, 0, data, Coefficient.ITERATE.index(), FIRST_ORDER);
        }
    }

    private static double[][] filled(int count) {
        double[][] arrays = new double[count][];
        Arrays.fill(arrays, NONE);
        return arrays;
    }

    private void makeRoom(double[][] byPartial, int count) {
        for (int k = 0; k < count; k++) {
            Partial partial = Partial.ALL.get(k);
            if (byPartial[k].length == 0
                    && partial.existsIn(space)
                    && (k < FIRST_ORDER || values(partial.coefficient).length > 0)) {
                byPartial[k] = new double[row.size];
            }
        }
    }

    /** Makes room for the second derivatives and the residual. It says whether that is new, so that the state must be set again. */
    boolean prepareResidual() {
        if (values(Coefficient.DEFECT).length > 0) {
            return false;
        }
        makeRoom(derivatives, derivatives.length);
        data[Coefficient.DEFECT.index()] = new double[row.size];
        return true;
    }

    private double[] values(Coefficient coefficient) {
        return data[coefficient.index()];
    }

    private void clearHoles(double[] values) {
        for (int k = inHoles.nextSetBit(0); k >= 0; k = inHoles.nextSetBit(inHoles.nextClearBit(k))) {
            Arrays.fill(values, k, inHoles.nextClearBit(k), 0);
        }
    }

    /** Evaluates a solution, its rate unless that is empty, and the data for both. */
    void set(double newTime, double[] solution, double[] newRate, double diffusion) {
        row.evaluate(solution, derivatives);
        if (newRate.length > 0) {
            rate[0] = rate[0].length > 0 ? rate[0] : new double[row.size];
            row.evaluate(newRate, rate);
            add(-1, rateOffset, rate[0]);
        }
        changing.forEach((coefficient, sampled) -> {
            if (newTime != time || sampled.usesSolution || diffusion != addedDiffusion) {
                sampled.fill(newTime, derivatives, values(coefficient));
                clearHoles(values(coefficient));
                addDiffusion(coefficient, diffusion);
            }
        });
        time = newTime;
        if (diffusion != addedDiffusion) {
            Stream.of(Coefficient.KXX, Coefficient.KYY)
                    .filter(k -> k.original(problem) == k && !changing.containsKey(k))
                    .forEach(k -> setDiffusion(k, diffusion));
            addedDiffusion = diffusion;
        }
        if (storingLaw != null) {
            storing = storingLaw.apply(derivatives[0], rate[0]);
            clearHoles(storing);
        } else {
            storing = storing.length > 0 ? storing : new double[rate[0].length];
            Arrays.fill(storing, 0);
            addProducts(1, values(Coefficient.CAPACITY), rate[0], storing);
        }
        if (values(Coefficient.DEFECT).length > 0) {
            setResidual(values(Coefficient.DEFECT));
        }
    }

    /** The data as a stabilisation is to see them: a source that depends on the gradient is a flow too. */
    double[][] shown() {
        double[][] shown = data.clone();
        for (int axis = 0; axis < flow.length; axis++) {
            shown[Coefficient.BX.index() + axis] =
                    flow[axis].length > 0 ? flow[axis] : shown[Coefficient.BX.index() + axis];
        }
        return shown;
    }

    /** Sets that flow, b − ∂f/∂∇u, for the present state. */
    void setFlow() {
        for (int axis = 0; axis < flow.length; axis++) {
            if (flow[axis].length > 0) {
                double[] velocity = flow[axis];
                Objects.requireNonNull(varying.get(Coefficient.SOURCE))
                        .fillSlope(VARIABLES.get(1 + axis), time, derivatives, velocity);
                Arrays.setAll(velocity, k -> -velocity[k]);
                add(1, data[Coefficient.BX.index() + axis], velocity);
                clearHoles(velocity);
            }
        }
    }

    /** Whether the data are finite, as a stabilisation expects them. */
    boolean isFinite() {
        return changing.keySet().stream().allMatch(coefficient -> Double.isFinite(Grid.largest(values(coefficient))))
                && Double.isFinite(Grid.largest(values(Coefficient.DEFECT)));
    }

    private void setDiffusion(Coefficient entry, double diffusion) {
        System.arraycopy(row.points.values(entry.checked(problem)), 0, values(entry), 0, row.size);
        addDiffusion(entry, diffusion);
        clearHoles(values(entry));
    }

    private void addDiffusion(Coefficient coefficient, double diffusion) {
        if (diffusion > 0 && (coefficient == Coefficient.KXX || coefficient == Coefficient.KYY)) {
            double[] entry = values(coefficient);
            Arrays.setAll(entry, k -> entry[k] + diffusion);
            clearHoles(entry);
        }
    }

    /** m ∂u/∂t + Lu − f. */
    private void setResidual(double[] residual) {
        Arrays.fill(residual, 0);
        add(-1, values(Coefficient.SOURCE), residual);
        add(1, storing, residual);
        for (int k = 0; k < derivatives.length; k++) {
            addProducts(Partial.ALL.get(k).multiple, values(Partial.ALL.get(k).coefficient), derivatives[k], residual);
        }
    }

    /** Integrates the row's share of l(v) − a(u, v). */
    void integrate() {
        for (int test = 0; test < integrands.length; test++) {
            if (integrands[test].length == 0 && testWeights[test].length > 0) {
                integrands[test] = new double[row.size];
            }
            Arrays.fill(integrands[test], 0);
            addProducts(-1, testWeights[test], values(Coefficient.DEFECT), integrands[test]);
        }
        add(1, values(Coefficient.SOURCE), integrands[0]);
        add(-1, storing, integrands[0]);
        for (Partial.Term term : galerkin) {
            addProducts(-term.sign(), values(term.coefficient()), derivatives[term.trial()], integrands[term.test()]);
        }
        row.integrate(integrands);
    }

    /** Adds what rounding may have added to the residual of each vertex. */
    void addNoise(double[] grid) {
        double rounding = Math.ulp(1.0) / 4;
        double[] term = new double[row.size];
        add(1, values(Coefficient.SOURCE), term);
        row.addSizes(rounding, term, Partial.VALUE, grid);
        for (Partial.Term one : galerkin) {
            Arrays.fill(term, 0);
            addProducts(1, values(one.coefficient()), derivatives[one.trial()], term);
            row.addSizes(rounding, term, Partial.ALL.get(one.test()), grid);
        }
    }

    DoubleSummaryStatistics solution() {
        return IntStream.range(0, row.size)
                .filter(k -> !inHoles.get(k))
                .mapToDouble(k -> derivatives[0][k])
                .summaryStatistics();
    }

    /** The range of the diagonal of K. */
    DoubleSummaryStatistics diffusion() {
        return Stream.of(Coefficient.KXX, Coefficient.KYY)
                .limit(problem.dimension())
                .flatMapToDouble(entry -> IntStream.range(0, row.size)
                        .filter(k -> !inHoles.get(k))
                        .mapToDouble(k -> values(entry)[k]))
                .summaryStatistics();
    }

    /** The coefficients of the derivative in u, by {@link Coefficient}, if the rate changes by the shift times as much. */
    double[][] jacobian(double shift) {
        double[][] jacobian = new double[data.length][];
        double[][] shown = shown();
        Arrays.setAll(
                jacobian, k -> changing.isEmpty() && k < Coefficient.ITERATE.index() ? shown[k] : shown[k].clone());
        for (Partial.Term term : galerkin) {
            Partial.slot(term.test(), term.trial())
                    .ifPresent(slot -> add(
                            term.sign(), values(term.coefficient()), room(jacobian, slot, values(term.coefficient()))));
            addSlopes(
                    term.coefficient(),
                    term.sign(),
                    derivatives[term.trial()],
                    trial -> Partial.slot(term.test(), trial).orElseThrow(),
                    jacobian);
        }
        double[] ones = new double[row.size];
        Arrays.fill(ones, 1);
        jacobian[Coefficient.DECAY.index()] = values(Coefficient.DECAY).clone();
        List<IntFunction<Coefficient>> forms =
                List.of(trial -> Partial.slot(0, trial).orElseThrow(), trial -> Partial.ALL.get(trial).coefficient);
        for (IntFunction<Coefficient> slots : forms) {
            add(shift, values(Coefficient.CAPACITY), room(jacobian, slots.apply(0), values(Coefficient.CAPACITY)));
            addSlopes(Coefficient.CAPACITY, 1, storingLaw == null ? rate[0] : NONE, slots, jacobian);
            addSlopes(Coefficient.SOURCE, -1, ones, slots, jacobian);
        }
        for (int k = 0; k < derivatives.length; k++) {
            addSlopes(
                    Partial.ALL.get(k).coefficient,
                    Partial.ALL.get(k).multiple,
                    derivatives[k],
                    forms.get(1),
                    jacobian);
        }
        return jacobian;
    }

    /** The term factor · coefficient · operand changes with u, uₓ and u_y through its coefficient. Each adds to the slot of that trial. */
    private void addSlopes(
            Coefficient coefficient,
            double factor,
            double[] operand,
            IntFunction<Coefficient> slots,
            double[][] jacobian) {
        Sampled sampled = varying.get(coefficient);
        for (int trial = 0; sampled != null && trial < VARIABLES.size(); trial++) {
            if (sampled.function.uses(VARIABLES.get(trial))) {
                double[] sum = room(jacobian, slots.apply(trial), values(coefficient));
                if (operand.length > 0) {
                    double[] slope = new double[row.size];
                    sampled.fillSlope(VARIABLES.get(trial), time, derivatives, slope);
                    clearHoles(slope);
                    addProducts(factor, slope, operand, sum);
                }
            }
        }
    }

    private static double[] room(double[][] arrays, Coefficient slot, double[] like) {
        if (arrays[slot.index()].length == 0) {
            arrays[slot.index()] = new double[like.length];
        }
        return arrays[slot.index()];
    }

    private static void add(double factor, double[] a, double[] sum) {
        for (int k = 0; k < a.length; k++) {
            sum[k] += factor * a[k];
        }
    }

    private static void addProducts(double factor, double[] a, double[] b, double[] sum) {
        for (int k = 0, count = Math.min(a.length, b.length); k < count; k++) {
            sum[k] += factor * a[k] * b[k];
        }
    }
}

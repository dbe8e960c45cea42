package org.layerfem.assembly.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Samples;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Space;
import org.layerfem.api.model.StateFunction;
import org.layerfem.api.operator.LinearSystem;
import org.layerfem.api.operator.Parallel;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Solver;
import org.layerfem.api.operator.Stabilisation;
import org.layerfem.assembly.form.Coefficient;
import org.layerfem.assembly.form.Form;
import org.layerfem.assembly.form.Partial;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.assembly.linear.CutCells;
import org.layerfem.assembly.linear.FieldResidual;
import org.layerfem.assembly.linear.RefinedSolution;
import org.layerfem.assembly.solve.FreeConstant;
import org.layerfem.assembly.solve.IterativeRefinement;
import org.layerfem.assembly.system.Reloaded;
import org.layerfem.notation.Numbers;
import org.layerfem.sampling.Admissible;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Work;

/**
 * The equations of a time-dependent or nonlinear problem in one space, as a function of the solution u and its rate ∂u/∂t. Both are grids
 * of coefficients. A time step and a Newton step are solves with its Jacobian. For one thread.
 */
public final class Equations {
    /** The rate of a steady problem. */
    public static final double[] AT_REST = RowState.NONE;

    /** On fewer points, handing rows to other threads costs more than it saves. */
    private static final int LEAST_SHARED_POINTS = 8000;

    private static final double OVERSHOOT = 0.05;

    /**
     * How equations are made and solved.
     *
     * @param keepMoments as for {@link Assembly#keepingMoments}, with these curves
     */
    public record Method(
            Stabilisation.Terms terms,
            boolean keepMoments,
            List<Feature> curves,
            Solver solver,
            Settings solverSettings,
            Parallel parallel) {}

    /** The seconds for each unknown, and the unknowns that a call costs by itself. */
    private static final double WORK_OF_RESIDUAL = 120e-9;

    private static final double WORK_OF_INVERSE = 1e-6;
    private static final int OVERHEAD = 90;

    private final Problem problem;
    private final Admissible admissible;
    private final Method method;
    private final Assembly base;
    private final List<RowState> rows = new ArrayList<>();
    private final Stabilised stabilised;
    private final BoundaryState boundary;
    private final BitSet known = new BitSet();
    private final Parallel shared;
    private final boolean operatorVaries;
    private final double workOfResidual;
    private Work work = seconds -> {};
    private boolean isStabilised;
    private double time;
    private double addedDiffusion;

    /** The frozen problem is the given one in any state. */
    public Equations(Problem problem, Problem frozen, Admissible admissible, Space space, Method method) {
        this.admissible = admissible;
        this.problem = problem;
        this.method = method;
        base = new Assembly(frozen, space, method.terms, method.keepMoments, List.of(), method.parallel);
        Map<Coefficient, Samples> steady = new EnumMap<>(Coefficient.class);
        for (int y = 0; y < space.mesh().y().cells(); y++) {
            CellRow row = new CellRow(base, y, y == 0 ? null : rows.get(y - 1).row);
            rows.add(new RowState(
                    problem,
                    admissible,
                    base,
                    row,
                    y,
                    coefficient -> steady.computeIfAbsent(
                            coefficient,
                            unused -> samples(coefficient.checked(problem), coefficient.canBeProjected()))));
        }
        stabilised = new Stabilised(base, problem, rows);
        boundary = new BoundaryState(problem, admissible, base, method.keepMoments);
        int width = space.size(Direction.X);
        IntStream.range(0, space.size())
                .filter(k -> !base.isUnknown(k % width, k / width))
                .forEach(known::set);
        shared = (long) rows.size() * rows.get(0).row.size < LEAST_SHARED_POINTS
                ? Parallel.sequential()
                : method.parallel;
        double ofData = Coefficient.OF_PROBLEM.stream()
                .map(coefficient -> coefficient.of(problem))
                .filter(Sampled::varies)
                .mapToDouble(Work::ofValue)
                .sum();
        workOfResidual = (space.size() + OVERHEAD) * (WORK_OF_RESIDUAL + 2 * ofData);
        operatorVaries = method.terms.usesIterate()
                || StateFunction.of(problem.source()).uses(StateFunction.Variable.UX)
                || StateFunction.of(problem.source()).uses(StateFunction.Variable.UY)
                || Coefficient.OF_PROBLEM.stream()
                        .anyMatch(coefficient ->
                                coefficient != Coefficient.SOURCE && Sampled.varies(coefficient.of(problem)));
    }

    private Samples samples(ScalarFunction function, boolean canBeProjected) {
        Mesh mesh = space().mesh();
        return method.curves.isEmpty() || !canBeProjected
                ? function.sample(mesh.x().points(base.rule.points()), mesh.y().points(base.ruleY.points()))
                : new CutCells(function, mesh, base.rule, method.curves, method.parallel);
    }

    /** The problem. */
    public Problem problem() {
        return problem;
    }

    /** The space. */
    public Space space() {
        return base.space();
    }

    /** The threads, and the cancellation. */
    public Parallel parallel() {
        return method.parallel;
    }

    /** Whether the stabilisation depends on the iterate. */
    public boolean isIterated() {
        return method.terms.usesIterate();
    }

    /** Whether the Jacobian is the same in every state. */
    public boolean hasSteadyJacobian() {
        return problem.isLinear()
                && !operatorVaries
                && boundary.walls.stream().noneMatch(WallState::hasVaryingTransfer);
    }

    /** The values of the boundary data and the point sources at a time. Those of several times can be combined linearly. */
    public double[] boundaryData(double at) {
        return boundary.data(at);
    }

    /** Sets the time and such data, and gives a solution their Dirichlet values. */
    public void impose(double at, double[] data, double[] solution) {
        time = at;
        boundary.impose(at, data, solution);
    }

    /** From now on K is greater by this much. */
    public void addDiffusion(double diffusion) {
        isStabilised &= diffusion == addedDiffusion;
        addedDiffusion = diffusion;
    }

    /** From now on a multiple of a function is taken off the rate. So initial data enter as they are, not as a space has them. */
    public void offsetRate(double multiple, ScalarFunction function) {
        Samples samples = multiple == 0 ? null : samples(function, true);
        for (int y = 0; y < rows.size(); y++) {
            CellRow row = rows.get(y).row;
            double[] offset = new double[samples == null ? 0 : row.size];
            if (samples != null) {
                samples.fill(0, row.points.xs().size(), y * base.ruleY.size(), (y + 1) * base.ruleY.size(), offset);
            }
            Arrays.setAll(offset, k -> multiple * offset[k]);
            rows.get(y).rateOffset = offset;
        }
    }

    /**
     * l(v) − a(u, v) − (m ∂u/∂t, v) for each function v.
     *
     * @param restabilise whether the stabilisation follows this state. Else it stays as it was, so that the Jacobian is exact
     */
    public double[] residual(double[] solution, double[] rate, boolean restabilise) {
        work.spend(workOfResidual);
        Consumer<RowState> set = state -> state.set(time, solution, rate, addedDiffusion);
        if (!isStabilised || (restabilise && (operatorVaries || stabilised.readsSource()))) {
            forEachRow(set);
            if (!rows.stream().allMatch(RowState::isFinite)) {
                return DoubleStream.generate(() -> Double.NaN)
                        .limit(solution.length)
                        .toArray();
            }
            stabilised.update(shared);
            isStabilised = true;
            forEachRow(state -> {
                if (Stream.of(state.testWeights).anyMatch(weights -> weights.length > 0) && state.prepareResidual()) {
                    set.accept(state);
                }
                state.integrate();
            });
        } else {
            forEachRow(set.andThen(RowState::integrate));
        }
        double[] residual = new double[solution.length];
        rows.forEach(state -> state.row.addIntegrals(residual));
        stabilised.addResidual(solution, residual);
        boundary.addResidual(solution, addedDiffusion, residual);
        return residual;
    }

    /** The Gauss points, a grid for each row of cells. */
    public List<Grid> points() {
        return rows.stream().map(state -> state.row.points).toList();
    }

    /** The values of a function at those points. */
    public double[][] atPoints(double[] coefficients) {
        return rows.stream()
                .map(state -> {
                    double[][] values = {new double[state.row.size]};
                    state.row.evaluate(coefficients, values);
                    return values[0];
                })
                .toArray(double[][]::new);
    }

    /** ∂S/∂t at those points, in a state at the present time. */
    public double[][] storing(double[] solution, double[] rate) {
        forEachRow(state -> state.set(time, solution, rate, addedDiffusion));
        return rows.stream().map(state -> state.storing.clone()).toArray(double[][]::new);
    }

    /** From now on ∂S/∂t in each row is a function of u and its rate, which rises with the rate as m ∂u/∂t does. Null stands for that. */
    public void storeBy(IntFunction<@Nullable BinaryOperator<double[]>> laws) {
        for (int y = 0; y < rows.size(); y++) {
            rows.get(y).storingLaw = laws.apply(y);
        }
    }

    private void forEachRow(Consumer<RowState> action) {
        shared.forEach(rows.size(), y -> action.accept(rows.get(y)));
    }

    /**
     * The inverse of the Jacobian in the state of the last residual. It takes a residual to the correction of u.
     *
     * @param shift by how much the rate changes with u
     * @throws ComputationException if the solver fails, as on a singular matrix
     */
    public UnaryOperator<double[]> inverse(double shift) {
        work.spend(WORK_OF_INVERSE
                * (space().size() + OVERHEAD)
                * Math.pow(space().degree() / 6.0, problem.dimension())
                * problem.dimension());
        double[][][] coefficients = new double[rows.size()][][];
        shared.forEach(rows.size(), y -> coefficients[y] = rows.get(y).jacobian(shift));
        List<Assembly.CellAddition> walls =
                boundary.walls.stream().map(WallState::jacobian).toList();
        Form form = Form.ofRows(
                Partial.jacobian(problem, space()),
                List.of(coefficients),
                rows.get(0).row.points.xs().size());
        Assembly jacobian = new Assembly(
                base, problem, form, (x, y, matrix, load) -> walls.forEach(wall -> wall.addTo(x, y, matrix, load)));
        FreeConstant free = problem.mean().isPresent() ? new FreeConstant(jacobian) : null;
        LinearSystem regular = free != null ? free : jacobian;
        Solver.Factorisation factors = method.solver
                .factorise(regular, method.solverSettings, method.parallel)
                .orElse((load, parallel) ->
                        method.solver.solve(new Reloaded(regular, load), method.solverSettings, parallel));
        UnaryOperator<double[]> inverse = load -> {
            double[] answer = Arrays.copyOf(factors.solve(load, shared), load.length);
            for (int k = known.nextSetBit(0); k >= 0; k = known.nextSetBit(k + 1)) {
                answer[k] = 0;
            }
            return answer;
        };
        return free == null
                ? inverse
                : load -> {
                    double[] answer = inverse.apply(load);
                    free.setMean(answer, 0, inverse);
                    return answer;
                };
    }

    /** The coefficients of a field of this space's degree and mesh, without those that the space or the domain lacks. */
    public double[] coefficients(Field field) {
        int width = space().size(Direction.X);
        double[] grid = new double[space().size()];
        Arrays.setAll(grid, k -> known.get(k) ? 0 : field.coefficient(k % width, k / width));
        for (int k = 0; k < grid.length; k++) {
            boolean isLastX = k % width == width - 1 && base.isPeriodic(Direction.X);
            boolean isLastY = k >= grid.length - width && base.isPeriodic(Direction.Y);
            grid[k] = isLastX ? grid[k - width + 1] : isLastY ? grid[k % width] : grid[k];
        }
        problem.mean().ifPresent(mean -> {
            double excess = base.region.mean(space(), (i, j) -> grid[j * width + i]) - mean;
            Arrays.setAll(grid, k -> grid[k] - (isVertex(k) && !known.get(k) ? excess : 0));
        });
        return grid;
    }

    private boolean isVertex(int index) {
        int width = space().size(Direction.X);
        return index % width % space().degree() == 0 && index / width % space().degree() == 0;
    }

    /** What a residual leaves of the balance of the whole domain. */
    public double balance(double[] residual) {
        return IntStream.range(0, residual.length)
                .filter(this::isVertex)
                .mapToDouble(k -> residual[k])
                .sum();
    }

    /** What rounding may have added to the last residual. */
    public double[] noise() {
        double[] noise = new double[space().size()];
        rows.forEach(state -> state.addNoise(noise));
        boundary.walls.forEach(wall -> wall.addNoise(noise));
        return noise;
    }

    /** The complaint, if in the state of the last residual K is negative or u is not admissible, by more than a rough u overshoots. */
    public Optional<String> breach() {
        DoubleSummaryStatistics diffusion = new DoubleSummaryStatistics();
        DoubleSummaryStatistics solution = new DoubleSummaryStatistics();
        for (RowState state : Sampled.varies(problem.diffusion(Direction.X, Direction.X))
                        || Sampled.varies(problem.diffusion(Direction.Y, Direction.Y))
                        || admissible.isBounded()
                ? rows
                : List.<RowState>of()) {
            diffusion.combine(state.diffusion());
            solution.combine(state.solution());
        }
        if (diffusion.getMin() < -OVERSHOOT * Math.abs(diffusion.getMax())) {
            return Optional.of(
                    "problem.diffusion falls to " + Numbers.rounded(diffusion.getMin(), 2) + ", and must be positive");
        }
        double slack = OVERSHOOT * Math.max(-solution.getMin(), solution.getMax());
        return solution.getCount() == 0
                ? Optional.empty()
                : admissible.leftBy(solution.getMin() + slack, solution.getMax() - slack);
    }

    /** See {@link IterativeRefinement#response}. */
    public double response(UnaryOperator<double[]> inverse) {
        return IterativeRefinement.response(base, inverse);
    }

    /** The field of the last residual with its fluxes, which belong to the segments of the problem frozen in that state. */
    public RefinedSolution finish(Problem frozen, Field field, double[] residual, double forwardError) {
        Assembly walls = new Assembly(frozen, space(), method.terms, method.keepMoments, List.of(), method.parallel);
        return new FieldResidual(walls, field, residual, noise()).finish(forwardError);
    }

    /** These equations, which from now on report their work. */
    public Equations counting(Work count) {
        work = count;
        return this;
    }
}

package org.layerfem.accuracy.highorder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layerfem.accuracy.bars.Floors;
import org.layerfem.accuracy.bars.RunSamples;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Mesh;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.StateFunction;
import org.layerfem.evolution.Horizon;
import org.layerfem.evolution.State;
import org.layerfem.measure.HighModes;

/**
 * The high modes of an integration: for each column and row the greatest at any step, as far as it matters at the next output. What a cell lacks
 * at a rough start does not, if diffusion reaches well beyond the cell by then.
 */
final class HighModesInTime extends FollowedSteps {
    /** While u is much smaller than at the next output, its high modes count against this share of that. */
    private static final double COMING_SHARE = 0.3;

    final List<State> states = new ArrayList<>();

    final MeanHistory meanHistory;
    final RunSamples samples;

    private final TrialSolver.Means means;
    private final Mesh mesh;

    /** The power of the progress with which early high modes count. A nonlinear term turns them into errors that last. */
    private final double patience;

    /** By direction and line: the result, and since the last output the greatest high mode relative to u and absolute. */
    private final double[][] sizes;

    private final double[][] relative;
    private final double[][] absolute;

    /** The sums of the high modes, and of their leans weighted by them. */
    private final double[][] weights;

    private final double[][] leans;
    private @Nullable Field last;
    private double greatest;

    HighModesInTime(TrialSolver.Means means, Mesh mesh) {
        super(means, means.results().follower());
        this.means = means;
        this.mesh = mesh;
        Problem problem = means.findings().stated();
        meanHistory = new MeanHistory(problem);
        samples = new RunSamples(means.findings(), means.boxes());
        patience = problem.isLinear() ? 2 : StateFunction.of(problem.capacity()).usesSolution() ? 0.5 : 1;
        Supplier<double[][]> table = () -> new double[][] {
            new double[mesh.x().cells()], new double[mesh.y().cells()]
        };
        sizes = table.get();
        relative = table.get();
        absolute = table.get();
        weights = table.get();
        leans = table.get();
    }

    @Override
    public void step(double time, Horizon horizon, Supplier<Field> solution) {
        super.step(time, horizon, solution);
        Field field = solution.get();
        last = field;
        meanHistory.add(time, () -> field);
        samples.add(time, () -> field);
        HighModes highModes = means.highModes(field);
        greatest = Math.max(greatest, highModes.largest());
        double late = Math.pow(horizon.progress(), patience);
        for (Direction direction : means.findings().problem().directions()) {
            int axis = index(direction);
            double smoothed = field.degree() * horizon.reach(means.findings(), direction);
            for (int cell = 0; cell < sizes[axis].length; cell++) {
                double width = mesh.axis(direction).width(cell);
                double highMode = highModes.size(direction, cell)
                        * (width < smoothed ? Math.max(late, Math.pow(width / smoothed, field.degree())) : 1);
                relative[axis][cell] = Math.max(relative[axis][cell], highMode);
                absolute[axis][cell] = Math.max(absolute[axis][cell], highMode * highModes.largest());
                weights[axis][cell] += highMode * highModes.largest();
                leans[axis][cell] += highMode * highModes.largest() * highModes.lean(direction, cell);
            }
        }
    }

    @Override
    public void output(State state) {
        states.add(state);
        close(Math.max(Floors.UNDERFLOW, Math.max(COMING_SHARE * state.size(), means.floorShare() * greatest)));
    }

    private void close(double comingSize) {
        for (int axis = 0; axis < sizes.length; axis++) {
            for (int cell = 0; cell < sizes[axis].length; cell++) {
                if (relative[axis][cell] > 0) {
                    sizes[axis][cell] = Math.max(
                            sizes[axis][cell], Math.min(relative[axis][cell], absolute[axis][cell] / comingSize));
                }
            }
            Arrays.fill(relative[axis], 0);
            Arrays.fill(absolute[axis], 0);
        }
    }

    /** The solution at the last step, if there was one. */
    Optional<Field> last() {
        return Optional.ofNullable(last);
    }

    /** The high modes of all steps so far. */
    Roughness roughness() {
        close(0);
        return new Roughness(
                (direction, cell) -> sizes[index(direction)][cell],
                (direction, cell) -> weights[index(direction)][cell] > 0
                        ? leans[index(direction)][cell] / weights[index(direction)][cell]
                        : 0,
                mesh,
                means.grading());
    }

    private static int index(Direction direction) {
        return direction == Direction.X ? 0 : 1;
    }
}

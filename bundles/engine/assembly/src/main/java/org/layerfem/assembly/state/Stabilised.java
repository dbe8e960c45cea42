package org.layerfem.assembly.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.layerfem.api.model.Problem;
import org.layerfem.api.operator.Parallel;
import org.layerfem.assembly.form.Coefficient;
import org.layerfem.assembly.form.Form;
import org.layerfem.assembly.form.Partial;
import org.layerfem.assembly.linear.Assembly;
import org.layerfem.assembly.linear.CellTerms;
import org.layerfem.assembly.system.Residual;
import org.layerfem.assembly.system.Tiles;

/** What a stabilisation adds for the state of the rows: weights of the residual, which go to the rows, and entries of its own. */
final class Stabilised {
    private final Assembly live;
    private final List<RowState> rows;

    /** For each cell that has entries, its matrix and its load. */
    private final Map<Integer, double[][]> entries = new ConcurrentHashMap<>();

    private volatile boolean readsSource;

    Stabilised(Assembly base, Problem problem, List<RowState> rows) {
        this.rows = rows;
        List<double[][]> shown = new ArrayList<>();
        for (RowState state : rows) {
            double[][] data = state.shown();
            Stream.of(Coefficient.DRIFT_X, Coefficient.DRIFT_Y, Coefficient.DECAY, Coefficient.CAPACITY)
                    .forEach(unseen -> data[unseen.index()] = RowState.NONE);
            shown.add(data);
        }
        live = new Assembly(
                base,
                problem,
                Form.ofRows(List.of(), shown, rows.get(0).row.points.xs().size()),
                (x, y, matrix, load) -> {});
    }

    /** Whether it has looked at f. */
    boolean readsSource() {
        return readsSource;
    }

    void update(Parallel parallel) {
        entries.clear();
        rows.forEach(RowState::setFlow);
        rows.forEach(state -> Stream.of(state.testWeights).forEach(weights -> Arrays.fill(weights, 0)));
        // In one dimension the strips share their row.
        (live.space().mesh().dimension() == 1 ? Parallel.sequential() : parallel)
                .forEach(Tiles.strips(live.space()), strip -> {
                    CellTerms cell = new CellTerms(live);
                    Tiles.forEachCell(live, strip, (x, y) -> take(cell, x, y));
                    if (cell.sourceWasRead) {
                        readsSource = true;
                    }
                });
    }

    private void take(CellTerms cell, int x, int y) {
        RowState state = rows.get(y);
        cell.start(x, y);
        for (int test = 0; test < Partial.TESTS; test++) {
            if (cell.isWeighted(test)) {
                if (state.testWeights[test].length == 0) {
                    state.testWeights[test] = new double[state.row.size];
                }
                state.row.setCell(x, cell.testWeights[test], state.testWeights[test]);
            }
        }
        double[][] own = {RowState.NONE, RowState.NONE};
        if (cell.hasExtras) {
            own = new double[][] {new double[cell.functions * cell.functions], new double[cell.functions]};
            entries.put(y * live.space().mesh().x().cells() + x, own);
        }
        cell.finish(own[0], own[1]);
    }

    /** Adds the share of its own entries in l(v) − a(u, v). */
    void addResidual(double[] solution, double[] residual) {
        int width = live.space().mesh().x().cells();
        for (int cell : entries.isEmpty() ? Set.<Integer>of() : new TreeSet<>(entries.keySet())) {
            double[][] own = Objects.requireNonNull(entries.get(cell));
            CellRow row = rows.get(cell / width).row;
            double[] local = new double[own[1].length];
            Arrays.setAll(local, k -> solution[row.index(cell % width, k)]);
            double[] part = own[1].clone();
            Residual.subtractProduct(own[0], local, part);
            for (int k = 0; k < part.length; k++) {
                residual[row.index(cell % width, k)] += part[k];
            }
        }
    }
}

package org.layerfem.evolution;

import java.util.ArrayList;
import java.util.List;
import org.layerfem.api.operator.Tableau;
import org.layerfem.assembly.state.Equations;

/**
 * The residual of the Dirichlet equations, which is their flux, integrated over each step by the scheme's own weights. So
 * what has left balances what was stored, even over a start at which the flux is infinite.
 */
final class ResidualSum {
    private final Equations equations;

    /** At the start of the step, and in its stages so far. */
    private final List<double[]> residuals = new ArrayList<>();

    private double[] ofStart;
    private double[] ofLastStep;
    private double[] ofStep;

    ResidualSum(Equations equations) {
        this.equations = equations;
        ofStart = new double[equations.space().size()];
        ofLastStep = ofStart;
        ofStep = ofStart;
    }

    /** Takes the first or the second tiny step of a start, just after it was solved. */
    void start(int round, double step, Stages.Point point) {
        residuals.clear();
        residuals.add(equations.residual(point.value, point.rate, false));
        ofStart = Vectors.sum(round == 0 ? new double[ofStart.length] : ofStart, step, residuals.get(0));
    }

    /** Takes a stage, just after it was solved. */
    void stage(Tableau tableau, int stage, double step, Stages.Point point) {
        residuals.subList(stage, residuals.size()).clear();
        residuals.add(equations.residual(point.value, point.rate, false));
        if (stage == tableau.stages()) {
            ofStep = Vectors.sum(new double[ofStep.length], tableau.weightOfChange(stage), ofLastStep);
            for (int j = 0; j <= stage; j++) {
                Vectors.add(step * tableau.weight(stage, j), residuals.get(j), ofStep);
            }
        }
    }

    /** Goes on from the last stage, and returns the integral since the step before. */
    double[] accept() {
        residuals.subList(0, residuals.size() - 1).clear();
        double[] sum = Vectors.sum(ofStep, 1, ofStart);
        ofLastStep = ofStep;
        ofStart = new double[sum.length];
        return sum;
    }
}

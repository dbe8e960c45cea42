package org.layerfem.evolution;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.layerfem.api.model.Basis;
import org.layerfem.api.operator.Tableau;
import org.layerfem.numerics.Quadrature;

/**
 * The boundary data for the stages of one step. An inner stage is less accurate than the step, and exact data would not fit it: a layer
 * would form that costs an order or more. So it gets what the scheme itself makes of the data's rate, as proposed by Carpenter,
 * Gottlieb, Abarbanel and Don (SIAM J. Sci. Comput. 16, 1995). That rate is the one of a polynomial through the data.
 */
final class StageData {
    private final Tableau tableau;
    private final double ratio;
    private final Quadrature nodes;
    private final double[][] weights;

    /** The polynomial has the degree of the scheme's order. */
    StageData(Tableau tableau, double ratio, int order) {
        this.tableau = tableau;
        this.ratio = ratio;
        nodes = Quadrature.lobatto(order + 1);
        weights = new double[tableau.stages()][nodes.size()];
        for (int stage = 1; stage < tableau.stages(); stage++) {
            int i = stage;
            Arrays.setAll(
                    weights[i],
                    node -> tableau.weightOfChange(i) * (lagrange(node, 0, 0) - lagrange(node, 0, -ratio))
                            + IntStream.rangeClosed(0, i)
                                    .mapToDouble(
                                            j -> tableau.weight(i, j) * lagrange(node, 1, tableau.abscissa(j, ratio)))
                                    .sum());
        }
    }

    /** The Lagrange polynomial of a node, or its derivative, at a share of the step. By Lobatto's rule it is w Σₖ Lₖ(node) Lₖ / ‖Lₖ‖². */
    private double lagrange(int node, int derivative, double share) {
        int degree = nodes.size() - 1;
        double[] atNode = Basis.legendre(degree, 0, nodes.point(node));
        double[] here = Basis.legendre(degree, derivative, 2 * share - 1);
        return (1 + derivative)
                * nodes.weight(node)
                * IntStream.rangeClosed(0, degree)
                        .mapToDouble(k -> atNode[k] * here[k] * (k == degree ? k / 2.0 : k + 0.5))
                        .sum();
    }

    boolean serves(Tableau other, double otherRatio) {
        return tableau.equals(other)
                && (ratio == otherRatio
                        || IntStream.rangeClosed(1, tableau.stages())
                                .allMatch(stage -> tableau.weightOfChange(stage) == 0));
    }

    /** By stage, from the data at each share of the step. */
    double[][] of(DoubleFunction<double[]> data) {
        double[][] stages = new double[tableau.stages() + 1][];
        double[] last = data.apply(1);
        stages[tableau.stages()] = last;
        double[] first = tableau.stages() == 1 ? last : data.apply(0);
        for (int stage = 1; stage < tableau.stages(); stage++) {
            stages[stage] = first.clone();
        }
        // The weights sum to 0, so data that are constant stay so exactly.
        for (int node = 1; node < nodes.size() && tableau.stages() > 1; node++) {
            double[] change =
                    Vectors.sum(node == nodes.size() - 1 ? last : data.apply((nodes.point(node) + 1) / 2), -1, first);
            for (int stage = 1; stage < tableau.stages(); stage++) {
                Vectors.add(weights[stage][node], change, stages[stage]);
            }
        }
        return stages;
    }
}

package org.layerfem.stepping;

import java.util.stream.DoubleStream;
import org.layerfem.api.operator.Settings;
import org.layerfem.api.operator.Tableau;
import org.layerfem.api.operator.TimeStepper;

/**
 * ESDIRK4(3)7L[2]SA of C. A. Kennedy and M. H. Carpenter, "Diagonally implicit Runge–Kutta methods for stiff ODEs", Applied Numerical
 * Mathematics 146 (2019), 221–244. It is L-stable and stiffly accurate, and its stages have order 2.
 */
public final class Esdirk4 implements TimeStepper {
    private static final double DIAGONAL = 1.0 / 8;

    private static final Tableau TABLEAU = Tableau.empty()
            .stage(row(DIAGONAL))
            .stage(row(-39188347878.0 / 1513744654945.0, DIAGONAL))
            .stage(row(1748874742213.0 / 5168247530883.0, -1748874742213.0 / 5795261096931.0, DIAGONAL))
            .stage(row(
                    -6429340993097.0 / 17896796106705.0,
                    9711656375562.0 / 10370074603625.0,
                    1137589605079.0 / 3216875020685.0,
                    DIAGONAL))
            .stage(row(
                    405169606099.0 / 1734380148729.0,
                    -264468840649.0 / 6105657584947.0,
                    118647369377.0 / 6233854714037.0,
                    683008737625.0 / 4934655825458.0,
                    DIAGONAL))
            .stage(row(
                    -5649241495537.0 / 14093099002237.0,
                    5718691255176.0 / 6089204655961.0,
                    2199600963556.0 / 4241893152925.0,
                    8860614275765.0 / 11425531467341.0,
                    -3696041814078.0 / 6641566663007.0,
                    DIAGONAL))
            .embedded(
                    3,
                    row(
                            -1517409284625.0 / 6267517876163.0,
                            8291371032348.0 / 12587291883523.0,
                            5328310281212.0 / 10646448185159.0,
                            5405006853541.0 / 7104492075037.0,
                            -4254786582061.0 / 7445269677723.0,
                            19.0 / 140));

    /** In every row k₀ has the weight of k₁. */
    private static double[] row(double... fromSecond) {
        return DoubleStream.concat(DoubleStream.of(fromSecond[0]), DoubleStream.of(fromSecond))
                .toArray();
    }

    @Override
    public String name() {
        return "esdirk4";
    }

    @Override
    public String description() {
        return "Kennedy and Carpenter's L-stable Runge-Kutta scheme of order 4";
    }

    @Override
    public int order() {
        return 4;
    }

    @Override
    public Tableau tableau(double ratio, Settings settings) {
        return TABLEAU;
    }
}

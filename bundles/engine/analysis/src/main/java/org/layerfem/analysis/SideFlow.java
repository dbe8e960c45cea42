package org.layerfem.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.model.Boundary;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Layer;
import org.layerfem.api.model.LayerKind;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Side;
import org.layerfem.notation.Numbers;
import org.layerfem.sampling.Grid;

/** The layer that the flow and the reaction at an edge would cause if it had Dirichlet data. */
final class SideFlow {
    private static final int POINTS = 64;
    private static final int CORNER_POINTS = 14;
    private static final int BISECTIONS = 20;

    /** Where the usual width and the local ones differ by more than this, the mesh has to follow the local ones. */
    private static final double SPREAD = 16;

    /** The usual width knows one cause. Where the others make the layer this much thinner, all of them count. */
    private static final double COMPETITION = 2;

    /** Where the flow enters, or there is none, the data must be undone within this share of the domain to make a layer. */
    private static final double THIN = 1.0 / 64;

    /** Such a layer may be wider in places if it is this thin in others. */
    private static final double VERY_THIN = THIN / 4;

    private final Coefficients coefficients;
    private final Problem problem;
    private final Edge edge;
    private final Side side;
    private final double depth;
    private final double length;
    private final List<Coordinate> along;

    /** So many of those points are evenly spaced. The rest lead into the corners. */
    private final int even;

    /** The greatest n·Kn on the edge. */
    private final double eps;

    private final double[] outflow;
    private final double negligible;

    /** The distance over which the two neighbouring sides undo the data, if that is thin; else infinite. */
    private final double lateralWidth;

    private final boolean held;

    SideFlow(Coefficients coefficients, Edge edge) {
        this.coefficients = coefficients;
        this.edge = edge;
        side = edge.side();
        problem = coefficients.problem;
        depth = edge.depth();
        length = problem.domain(side.normal().other()).length();
        Interval interval = problem.domain(side.normal().other());
        along = new ArrayList<>(edge.inDomain(Grid.midpoints(interval, problem.dimension() == 1 ? 1 : POINTS)));
        even = along.size();
        // Where the flow stops at a corner, the layer widens towards it.
        for (int k = 0; k < CORNER_POINTS && problem.dimension() == 2 && even > 0; k++) {
            double distance = length / (2 * POINTS) * Math.pow(4, -k - 1);
            along.addAll(edge.inDomain(
                    List.of(interval.at(0).plus(distance), interval.at(1).plus(-distance))));
        }
        eps = Grid.largest(diffusion(edge.at(0, along), side.normal()));
        outflow = edge.at(0, along).values(problem.convection(side.normal()));
        Arrays.setAll(outflow, k -> outflow[k] * side.outward());
        negligible = Coefficients.NEGLIGIBLE * coefficients.speed();
        long holding = Stream.of(
                        side.normal().other().low(), side.normal().other().high())
                .filter(neighbour -> problem.boundary(neighbour).kind() == Boundary.Kind.DIRICHLET)
                .count();
        held = holding > 0;
        // The slowest mode across the strip is half a wave, or a quarter between unlike conditions.
        double mode = (holding == 1 ? 2 : 1)
                * length
                / Math.PI
                * Math.sqrt(coefficients.diffusion(side.normal())
                        / coefficients.diffusion(side.normal().other()));
        lateralWidth = problem.dimension() == 2 && mode < THIN * depth ? mode : Double.POSITIVE_INFINITY;
    }

    /** One diagonal entry of K. Where it vanishes on a side, or a hole lies, its least value inside stands for it. */
    private double[] diffusion(Grid points, Direction direction) {
        double[] values = points.values(problem.diffusion(direction, direction));
        Arrays.setAll(
                values,
                k -> values[k] > 0 && Double.isFinite(values[k]) ? values[k] : coefficients.leastDiffusion(direction));
        return values;
    }

    boolean flowEnters() {
        return DoubleStream.of(outflow).anyMatch(speed -> speed < -negligible);
    }

    boolean flowLeaves() {
        return DoubleStream.of(outflow).anyMatch(speed -> speed > negligible);
    }

    /** Whether the layer, if any, comes from the shape of the domain or from a weak inflow, and not from ε alone. */
    boolean isIncidental() {
        return entersEverywhere() || (coefficients.speed() == 0 && coefficients.greatestReaction == 0);
    }

    private boolean entersEverywhere() {
        return DoubleStream.of(outflow).limit(even).allMatch(speed -> speed < -negligible);
    }

    Layer layer() {
        if (even == 0) {
            return Layer.none("holes cover this line");
        }
        if (flowLeaves()) {
            return layer(LayerKind.EXPONENTIAL, "the flow leaves here");
        }
        if (entersEverywhere()) {
            double[] local = localWidths(0);
            double width = widest(local);
            return width > 0
                    ? Layer.of(LayerKind.REACTION, width, "the flow enters here, but so weakly that a layer forms")
                            .thinningTo(varying(width, thinnest(local)))
                    : Layer.none("the flow enters here");
        }
        if (edge.at(0, along).largest(problem.convection(side.normal().other())) > negligible) {
            return layer(LayerKind.CHARACTERISTIC, "the flow runs along this side");
        }
        if (coefficients.speed() == 0 && coefficients.greatestReaction == 0) {
            return Double.isFinite(lateralWidth)
                    ? Layer.of(
                            LayerKind.REACTION, lateralWidth, "this is the end of a long strip; width from its breadth")
                    : Layer.none("there is neither flow nor reaction");
        }
        if (coefficients.speed() == 0) {
            return layer(LayerKind.REACTION, "there is reaction and no flow");
        }
        return coefficients.speed(side.normal().other()) > negligible
                ? layer(LayerKind.CHARACTERISTIC, "the flow runs along this side and stops at it")
                : layer(LayerKind.REACTION, "the flow stops at this side");
    }

    /** A layer of the given kind, with its width found from the data. */
    Layer layer(LayerKind kind, String why) {
        double beta = switch (kind) {
            case EXPONENTIAL -> coefficients.leastSpeed(side.normal());
            case CHARACTERISTIC -> coefficients.leastSpeed(side.normal().other());
            default -> coefficients.leastReaction;
        };
        double[] local = localWidths(0);
        if (beta > 0) {
            double usual = kind == LayerKind.EXPONENTIAL
                    ? eps / beta
                    : Math.sqrt(eps * (kind == LayerKind.REACTION ? 1 : length) / beta);
            String rule = kind == LayerKind.EXPONENTIAL
                    ? "eps/beta with beta = "
                    : kind == LayerKind.REACTION ? "sqrt(eps/min c) with min c = " : "sqrt(eps L/beta) with beta = ";
            double alone = widest(localWidths(0, EnumSet.of(kind)));
            if (widest(local) == 0 || (usual <= SPREAD * widest(local) && alone <= COMPETITION * widest(local))) {
                return Layer.of(kind, usual, why + "; width " + rule + Numbers.brief(beta))
                        .thinningTo(varying(usual, thinnest(local)));
            }
        }
        double width = selfConsistent(SideFlow::widest);
        double least = selfConsistent(this::thinnest);
        return Layer.of(kind, width, why + "; width from the balance of diffusion, flow and reaction beside it")
                .thinningTo(least < width / 2 ? least : width);
    }

    private static double varying(double width, double thinnest) {
        return thinnest * SPREAD < width ? thinnest : width;
    }

    /** The width that results from the coefficients at that same distance: ε^⅓ at the wall of a channel. */
    private double selfConsistent(ToDoubleFunction<double[]> choice) {
        double least = Math.min(eps, coefficients.leastDiffusion(side.normal()));
        double low = Math.min(
                        depth, Math.min(least / coefficients.speed(), Math.sqrt(least / coefficients.greatestReaction)))
                / SPREAD
                * Math.min(1, length / depth);
        double high = depth;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (choice.applyAsDouble(localWidths(middle)) > middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private double[] localWidths(double distance) {
        return localWidths(distance, EnumSet.allOf(LayerKind.class));
    }

    /**
     * At each point, the w for which exp(−distance/w) solves −εu″ − (b·n)u′ + ru = 0, where r = |b·t|/L + c is taken at the
     * given distance. Near a corner and in a long strip, diffusion along the side adds to r. NaN where the flow enters and
     * no thin layer forms.
     *
     * @param causes the kinds of layer whose terms count in r
     */
    private double[] localWidths(double distance, Set<LayerKind> causes) {
        Grid points = edge.at(distance, along);
        double[] across = diffusion(points, side.normal());
        double[] sideways = diffusion(points, side.normal().other());
        double[] normal = points.values(problem.convection(side.normal()));
        double[] tangential = points.values(problem.convection(side.normal().other()));
        double[] reaction = points.values(problem.reaction());
        double[] widths = new double[along.size()];
        for (int k = 0; k < widths.length; k++) {
            double corner = along.get(k).offset();
            double rate = (causes.contains(LayerKind.CHARACTERISTIC) ? Math.abs(tangential[k]) / length : 0)
                    + (causes.contains(LayerKind.REACTION) ? Math.max(0, reaction[k]) : 0)
                    + (causes.size() > 1 && held ? across[k] / (lateralWidth * lateralWidth) : 0)
                    + (k < even ? 0 : sideways[k] / (corner * corner));
            boolean enters = outflow[k] < -negligible;
            double speed = Math.abs(enters ? outflow[k] : normal[k]);
            double root = speed + Math.sqrt(speed * speed + 4 * across[k] * rate);
            widths[k] = enters ? root / (2 * rate) : 2 * across[k] / root;
        }
        limitInflow(widths);
        return widths;
    }

    /** The wide part of an inflow layer needs no fine zone, and one that is wide nearly everywhere is no layer. */
    private void limitInflow(double[] widths) {
        if (!flowEnters()) {
            return;
        }
        DoubleSummaryStatistics entering = IntStream.range(0, even)
                .filter(k -> outflow[k] < -negligible)
                .mapToDouble(k -> widths[k])
                .summaryStatistics();
        boolean forms = entering.getMax() < THIN * depth || (entering.getMin() < VERY_THIN * depth && !flowLeaves());
        for (int k = 0; k < widths.length; k++) {
            if (k >= even ? outflow[k] < 0 : outflow[k] < -negligible) {
                widths[k] = forms && k < even ? Math.min(widths[k], THIN * depth) : Double.NaN;
            }
        }
    }

    private static double widest(double[] widths) {
        double widest = 0;
        for (double width : widths) {
            widest = width > widest ? width : widest;
        }
        return widest;
    }

    private double thinnest(double[] widths) {
        double thinnest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < even; k++) {
            thinnest = widths[k] < thinnest ? widths[k] : thinnest;
        }
        return thinnest;
    }
}

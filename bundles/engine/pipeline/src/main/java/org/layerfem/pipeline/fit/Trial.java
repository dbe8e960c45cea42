package org.layerfem.pipeline.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Fit;
import org.layerfem.api.Goal;
import org.layerfem.api.model.InputException;

/** The model at one point of the search. Its derivatives are solved for when they are first needed. */
final class Trial {
    /** The search and the standard errors need no more digits of the derivatives. */
    private static final int MOST_SLOPE_DIGITS = 4;

    /** Derivatives may be off by this share. */
    private static final double SAME = 2e-3;

    final double[] place;
    final Map<String, Double> values = new LinkedHashMap<>();
    final Goal goal;
    final Model.Sample sample;

    /** Measured minus modelled. */
    final double[] residuals;

    private final Model model;
    private final List<Chart> charts;
    private Model.@Nullable Sample slopes;
    private double[] placeOfSlopes;

    Trial(Fit fit, Model model, double[] place, Goal goal) {
        this.model = model;
        this.place = place;
        placeOfSlopes = place;
        this.goal = goal;
        charts = fit.parameters().stream().map(Chart::new).toList();
        IntStream.range(0, place.length)
                .forEach(k -> values.put(
                        charts.get(k).parameter().name(), charts.get(k).value(place[k])));
        sample = model.values(values, goal);
        List<Fit.Measurement> measurements = fit.measurements();
        residuals = IntStream.range(0, measurements.size())
                .mapToDouble(k -> measurements.get(k).value() - sample.values()[k][0])
                .toArray();
    }

    private static double rms(DoubleStream numbers) {
        double[] all = numbers.toArray();
        return MatrixUtils.createRealVector(all).getNorm() / Math.sqrt(all.length);
    }

    double rms() {
        return rms(DoubleStream.of(residuals));
    }

    double solverError() {
        return rms(Stream.of(sample.bars()).mapToDouble(row -> row[0]));
    }

    int digits() {
        return goal.digits().orElseThrow();
    }

    boolean hasSlopes() {
        return slopes != null;
    }

    private Model.Sample slopes() {
        try {
            slopes = slopes != null
                    ? slopes
                    : model.derivatives(
                            values,
                            Goal.toDigits(Math.min(MOST_SLOPE_DIGITS, digits() - 1))
                                    .forMinutes(goal.minutes()));
        } catch (InputException e) {
            // Only at the first guess is it the user's input.
            throw DoubleStream.of(place).allMatch(coordinate -> coordinate == 0)
                    ? e
                    : new ComputationException("there is no derivative: " + e.getMessage(), e);
        }
        return slopes;
    }

    /** Takes the derivatives of another trial, if those are good ones and it is so near that they are the same. */
    Trial withSlopesOf(Trial other) {
        boolean serve = other.slopes != null
                && other.slopeError() < SAME
                && IntStream.range(0, place.length).allMatch(k -> Math.abs(place[k] - other.placeOfSlopes[k]) < SAME);
        slopes = serve ? other.slopes : slopes;
        placeOfSlopes = serve ? other.placeOfSlopes : placeOfSlopes;
        return this;
    }

    private double[][] inCharts(double[][] matrix) {
        return Stream.of(matrix)
                .map(row -> IntStream.range(0, row.length)
                        .mapToDouble(k -> row[k] * charts.get(k).slope(place[k]))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** By the coordinates of the search. */
    double[][] jacobian() {
        return inCharts(slopes().values());
    }

    /** Whether a parameter is not pressed against a bound. */
    boolean isFree(int parameter) {
        return !charts.get(parameter)
                .isHeld(
                        place[parameter],
                        MatrixUtils.createRealMatrix(jacobian()).preMultiply(residuals)[parameter]);
    }

    /** By those coordinates, for the free parameters. */
    Linearisation forSearch() {
        return new Linearisation(jacobian(), inCharts(slopes().bars()), this::isFree);
    }

    /** By the parameters themselves. */
    Linearisation forErrors() {
        return new Linearisation(slopes().values(), slopes().bars(), parameter -> true);
    }

    /** The greatest bar of a derivative, as a share of the greatest of its column. */
    double slopeError() {
        return IntStream.range(0, place.length)
                .filter(forErrors()::determines)
                .mapToDouble(k -> rms(Stream.of(slopes().bars()).mapToDouble(row -> row[k]))
                        / rms(Stream.of(slopes().values()).mapToDouble(row -> row[k])))
                .max()
                .orElse(0);
    }

    /** How far the optimum seems to be, about in standard errors. */
    double reach() {
        return rms() > 0 ? forSearch().reach(residuals) / rms() : 0;
    }

    /** The same, less what the solver's error may explain. */
    double distance() {
        return rms() > 0 ? Math.max(0, reach() - solverError() * Math.sqrt(residuals.length) / rms()) : 0;
    }
}

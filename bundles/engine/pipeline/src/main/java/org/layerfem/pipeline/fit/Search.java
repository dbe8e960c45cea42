package org.layerfem.pipeline.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Fit;
import org.layerfem.api.Goal;
import org.layerfem.api.Monitor;
import org.layerfem.api.model.InputException;

/**
 * The way to the least squares. Levenberg–Marquardt goes as far as a model with few digits can lead it, and the digits then rise.
 * Near the optimum the solver's error hides any fall of the squares, so the last steps are plain ones of Gauss and Newton.
 */
final class Search {
    private static final int FIRST_DIGITS = 3;

    /** Unless more are asked for. Measurements that are more exact than this are made up. */
    private static final int MOST_DIGITS = 8;

    /** The solver's error is to be below this share of the residuals. */
    private static final double WELL_BELOW = 0.01;

    /** In standard errors: from the first distance on the steps are plain, the second is the aim, and the third counts as converged. */
    private static final double NEAR = 1;

    private static final double AIM = 0.002;
    private static final double CONVERGED = 0.05;

    /** A plain step must leave less than this share of the way. */
    private static final double GAIN = 0.8;

    private static final int MOST_TRIALS = 150;

    /** Ends a descent. */
    private static final class Arrived extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Fit fit;
    private final Model model;
    private final Goal goal;
    private final Monitor monitor;
    private final List<Chart> charts;
    private Trial best;
    private int trials;
    private String obstacle = "";

    /** Solves for the first guess. */
    Search(Fit fit, Model model, Goal goal, Monitor monitor) {
        this.fit = fit;
        this.model = model;
        this.goal = goal;
        this.monitor = monitor;
        charts = fit.parameters().stream().map(Chart::new).toList();
        best = new Trial(fit, model, new double[charts.size()], toDigits(FIRST_DIGITS));
        monitor.fitted(best.values, best.rms());
    }

    Trial best() {
        return best;
    }

    /** Each of the many solves gets a share of the work that one would. */
    private Goal toDigits(int digits) {
        return Goal.toDigits(digits)
                .forMinutes(goal.minutes() / (digits == goal.digits().orElse(0) ? 1 : 4));
    }

    /** Returns why it has not converged, if it has not. */
    Optional<String> run() {
        descend(NEAR);
        for (int digits = wantedDigits();
                digits > best.digits() && best.sample.miss().isEmpty();
                digits = wantedDigits()) {
            best = new Trial(fit, model, best.place, toDigits(digits)).withSlopesOf(best);
            descend(NEAR);
            polish();
        }
        polish();
        if (best.distance() > CONVERGED) {
            descend(AIM);
            polish();
        }
        return best.distance() <= CONVERGED
                ? Optional.empty()
                : Optional.of(
                        trials >= MOST_TRIALS
                                ? "it has made " + MOST_TRIALS + " trials, which is the limit"
                                : obstacle.isEmpty()
                                        ? "no step lessens the residuals, though they are not at a minimum"
                                        : obstacle);
    }

    private int wantedDigits() {
        double lacking = Math.log10(best.solverError() / (WELL_BELOW * best.rms()));
        return Math.max(
                Math.max(FIRST_DIGITS + 1, goal.digits().orElse(0)),
                lacking > 0 ? (int) Math.min(MOST_DIGITS, best.digits() + Math.min(3, Math.ceil(lacking))) : 0);
    }

    /** Empty for a point that is too far, or cannot be solved. */
    private Optional<Trial> attempt(double[] place) {
        if (Arrays.equals(place, best.place)) {
            return Optional.of(best);
        }
        if (trials >= MOST_TRIALS
                || !IntStream.range(0, place.length).allMatch(k -> charts.get(k).isNear(best.place[k], place[k]))) {
            return Optional.empty();
        }
        trials++;
        try {
            return Optional.of(new Trial(fit, model, place, best.goal).withSlopesOf(best));
        } catch (InputException | ComputationException e) {
            obstacle = "a trial beside them cannot be solved: " + e.getMessage();
            return Optional.empty();
        } finally {
            monitor.fitted(best.values, best.rms());
        }
    }

    private double[] moved(double[] from, IntToDoubleFunction step) {
        return IntStream.range(0, from.length)
                .mapToDouble(k -> charts.get(k).confined(from[k] + step.applyAsDouble(k)))
                .toArray();
    }

    /** The bars of the model are far wider than its errors, so it goes on within them while that gains. */
    private void polish() {
        while (best.reach() > AIM) {
            double[] step = best.forSearch().step(best.residuals);
            Optional<Trial> next = attempt(moved(best.place, k -> step[k]))
                    .filter(one -> one.rms() <= best.rms() + best.solverError() + one.solverError())
                    .filter(one -> one.reach() * one.rms() < GAIN * best.reach() * best.rms());
            if (next.isEmpty()) {
                return;
            }
            best = next.get();
        }
    }

    /** Each descent moves the parameters that no bound holds. If others come to be held or freed, it starts again. */
    private void descend(double distance) {
        for (boolean again = true; again && best.distance() > distance; ) {
            Trial start = best;
            List<Integer> free = free();
            try {
                new LevenbergMarquardtOptimizer()
                        .withCostRelativeTolerance(1e-9)
                        .withParameterRelativeTolerance(1e-7)
                        .optimize(new LeastSquaresBuilder()
                                .start(new double[free.size()])
                                .target(new double[best.residuals.length])
                                .model(new Descent(start, free, distance))
                                .lazyEvaluation(true)
                                .maxEvaluations(4 * MOST_TRIALS)
                                .maxIterations(MOST_TRIALS)
                                .build());
                again = false;
            } catch (Arrived e) {
                again = !best.equals(start);
            } catch (MathIllegalStateException e) {
                // It has reached its limits, and the distance tells whether that matters.
                again = false;
            }
        }
    }

    private List<Integer> free() {
        return IntStream.range(0, charts.size()).filter(best::isFree).boxed().toList();
    }

    /** The residuals over the change of the free parameters, scaled to be about 1 at the start. */
    private final class Descent implements ValueAndJacobianFunction {
        /** Stands for the residuals of a trial that failed, so that the method steps back. */
        private static final double FAILED = 1e10;

        private final Trial start;
        private final List<Integer> free;
        private final double distance;
        private final Map<RealVector, Optional<Trial>> known = new HashMap<>();

        Descent(Trial start, List<Integer> free, double distance) {
            this.start = start;
            this.free = free;
            this.distance = distance;
        }

        @Override
        public RealVector computeValue(double[] change) {
            Optional<Trial> trial = known.computeIfAbsent(
                    MatrixUtils.createRealVector(change),
                    unused -> attempt(moved(start.place, k -> free.contains(k) ? change[free.indexOf(k)] : 0)));
            trial.filter(one -> one.rms() < best.rms()).ifPresent(one -> best = one);
            return MatrixUtils.createRealVector(trial.map(
                            one -> DoubleStream.of(one.residuals).map(residual -> -residual / start.rms()))
                    .orElseGet(() -> DoubleStream.of(start.residuals).map(residual -> FAILED))
                    .toArray());
        }

        /** It is asked for only where a step was accepted, which is at the best trial or hardly worse. */
        @Override
        public RealMatrix computeJacobian(double[] change) {
            if (best.distance() <= distance
                    || !free().equals(free)
                    || !IntStream.range(0, change.length).allMatch(k -> isWithin(free.get(k), change[k]))) {
                throw new Arrived();
            }
            return MatrixUtils.createRealMatrix(best.jacobian())
                    .getSubMatrix(
                            IntStream.range(0, best.residuals.length).toArray(),
                            free.stream().mapToInt(k -> k).toArray())
                    .scalarMultiply(1 / start.rms());
        }

        private boolean isWithin(int parameter, double change) {
            return charts.get(parameter).confined(start.place[parameter] + change) == start.place[parameter] + change;
        }

        @Override
        public Pair<RealVector, RealMatrix> value(RealVector change) {
            return new Pair<>(computeValue(change.toArray()), computeJacobian(change.toArray()));
        }
    }
}

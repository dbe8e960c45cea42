package org.layerfem.accuracy.highorder;

import java.util.List;
import java.util.Optional;

/**
 * Decides the next step from the rounds so far. The mesh is refined, at a low degree first, until the highest modes are
 * small in every cell. Only the error bars say when to stop: where they miss, the modes must get smaller still.
 *
 * @param isShown whether the solution is the result, so that a cancelled run should have one
 */
record Strategy(boolean isPlain, boolean isInTime, int dimension, boolean isShown) {
    /** A mesh that grows beyond this is checked each time that it triples, to have a best result and a forecast. */
    private static final long FIRST_CHECK = 80_000;

    /** With high modes of this share of the accuracy, the first check mostly passes. */
    static final double MODES_PER_ERROR = 0.2;

    /** Below these high modes no finer mesh sees more. */
    private static final double FINEST_MODES = 1e-13;

    /** For the degrees 4, 6 and 8: the high modes below which a higher degree gains more than further cuts. */
    private static final double[] RAISE_BELOW = {2e-3, 2e-5, 1e-7};

    /**
     * A factor of high modes that cuts gain more cheaply than a higher degree does. In time the degree is raised this
     * much sooner, and high modes this far below the worst may only be its echo. A check tightens by its square at most.
     */
    private static final double NEAR = 30;

    /** High modes that happen to come within this factor of the wanted ones are finished by cuts too. */
    private static final double JUST_SHORT = 8;

    /** Round-off and the steps in time get attention once they take this share of what a number is allowed. */
    private static final double NOTICEABLE = 0.25;

    /** Halved steps must gain this factor, in one of two tries. */
    private static final double LEAST_GAIN = 1.2;

    /** After so many checks in which another space found no solution, none is believed. */
    private static final int MOST_UNCONFIRMED = 4;

    /** With a high degree a front needs fewer unknowns, and so each step less time. */
    int firstDegree() {
        return isInTime ? 6 : 4;
    }

    Step decide(List<Round> rounds) {
        Round last = rounds.get(rounds.size() - 1);
        if (last.result() instanceof Round.Failed failed) {
            return new Step.Refine(
                    last.highModes() > FINEST_MODES && !failed.isGlobal()
                            ? Step.Refinement.CUT
                            : Step.Refinement.HALVE_ALL,
                    Math.min(last.highModes() / 2, RAISE_BELOW[0]),
                    last.wanted());
        }
        if (last.result() instanceof Round.Solved solved) {
            return !isDue(rounds)
                    ? richer(last, last.wanted())
                    : solved.hidesFeature()
                            ? new Step.Refine(Step.Refinement.UNCOVER, 0.5, last.wanted())
                            : new Step.Estimate(isCareful(rounds));
        }
        if (last.result() instanceof Round.Unconfirmed unconfirmed) {
            long count = rounds.stream()
                    .filter(round -> round.isSettled() && round.result() instanceof Round.Unconfirmed)
                    .count();
            // An instability may grow from errors that are too small for the high modes to show.
            return count >= MOST_UNCONFIRMED
                    ? new Step.Refuse(Optional.of(unconfirmed.reason()))
                    : isInTime && dimension == 1
                            ? new Step.Refine(Step.Refinement.HALVE_ALL, 0, tightened(last, NEAR))
                            : richer(last, tightened(last, NEAR));
        }
        if (last.result() instanceof Round.Measured measured) {
            return afterBars(rounds, last, measured);
        }
        // A finer mesh may yet see what holds a loose solution.
        return last.highModes() < FINEST_MODES || last.unknowns() > FIRST_CHECK
                ? new Step.Refuse(Optional.empty())
                : richer(last, tightened(last, NEAR * NEAR));
    }

    private static double tightened(Round round, double factor) {
        return round.isSettled() ? round.highModes() / factor : round.wanted();
    }

    private Step afterBars(List<Round> rounds, Round last, Round.Measured bars) {
        if (bars.factor() <= 1) {
            return new Step.Stop();
        }
        if (isCareful(rounds) && !isCareful(rounds.subList(0, rounds.size() - 1))) {
            return new Step.Estimate(true);
        }
        if (isLedBySteps(last)) {
            return isStalled(rounds, 0) && isStalled(rounds, 1) ? new Step.Stop() : new Step.HalveSteps(bars.bySteps());
        }
        // The bars shrink with the high modes or faster, so this is where they should pass.
        double bySpace = bars.factor() - bars.bySteps();
        double promising = last.highModes() / (3 * Math.max(bySpace, 1 - NOTICEABLE));
        return richer(
                last,
                last.isSettled() || bySpace > 1 ? Math.max(promising, tightened(last, NEAR * NEAR)) : last.wanted());
    }

    private static boolean isLedBySteps(Round round) {
        return round.isSettled()
                && round.result() instanceof Round.Measured bars
                && bars.bySteps() > NOTICEABLE
                && bars.factor() - bars.bySteps() < 1 - NOTICEABLE;
    }

    /** Whether the halving so many rounds ago gained nothing. */
    private static boolean isStalled(List<Round> rounds, int ago) {
        int index = rounds.size() - 1 - ago;
        return index > 0
                && rounds.get(index).result() instanceof Round.Measured after
                && rounds.get(index - 1).result() instanceof Round.Measured before
                && LEAST_GAIN * after.bySteps() > before.bySteps();
    }

    boolean isCareful(List<Round> rounds) {
        return isPlain
                && rounds.stream()
                        .anyMatch(round -> round.result() instanceof Round.Measured bars
                                && bars.factor() > 1
                                && bars.byRoundOff() > NOTICEABLE);
    }

    /** Far from the end a check is cheap. It gives a result to show if the run is cancelled, and may find the end nearer. */
    private boolean isDue(List<Round> rounds) {
        Round last = rounds.get(rounds.size() - 1);
        long checked = 0;
        boolean hasBars = false;
        for (Round round : rounds) {
            if (!(round.result() instanceof Round.Solved)) {
                hasBars = round.result() instanceof Round.Measured;
                checked = round.result() instanceof Round.Failed ? checked : Math.max(checked, round.unknowns());
            }
        }
        double level = level(last.degree(), last.wanted());
        return last.isSettled()
                || last.unknowns() >= Math.max(FIRST_CHECK, 3 * checked)
                || (isShown && last.highModes() <= level && (!hasBars || level > NEAR * NEAR * last.wanted()));
    }

    /** The high modes to which the mesh is refined at a degree. */
    private double level(int degree, double wanted) {
        int stage = (degree - 4) / ComparisonSolves.STEP;
        double level = stage < RAISE_BELOW.length ? (isInTime ? NEAR : 1) * RAISE_BELOW[stage] : 0;
        return level > NEAR * wanted ? level : wanted;
    }

    private Step richer(Round last, double wanted) {
        double level = last.highModes() < JUST_SHORT * wanted ? wanted : level(last.degree(), wanted);
        return last.highModes() > level
                ? new Step.Refine(Step.Refinement.CUT, Math.max(level, isInTime ? last.highModes() / NEAR : 0), wanted)
                : new Step.Refine(Step.Refinement.RAISE_DEGREE, level, wanted);
    }
}

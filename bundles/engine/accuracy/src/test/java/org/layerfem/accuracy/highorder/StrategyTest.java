package org.layerfem.accuracy.highorder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The decisions of the adaptive loop, on made-up histories. */
class StrategyTest {
    private static final Strategy STEADY = new Strategy(true, false, 2, true);
    private static final Strategy IN_TIME = new Strategy(false, true, 1, true);
    private static final double WANTED = 1e-7;

    private static Round round(double highModes, Round.Result result) {
        return new Round(1000, 8, highModes, WANTED, result);
    }

    private static Round settled(Round.Result result) {
        return round(WANTED / 2, result);
    }

    @Test
    void aRoughSolutionIsCutAndASmoothOneGetsBars() {
        assertEquals(
                new Step.Refine(Step.Refinement.CUT, WANTED, WANTED),
                STEADY.decide(List.of(round(1e-3, new Round.Solved(false)))));
        assertEquals(new Step.Estimate(false), STEADY.decide(List.of(settled(new Round.Solved(false)))));
    }

    @Test
    void aHiddenFeatureComesBeforeAnyBars() {
        assertEquals(
                Step.Refinement.UNCOVER, ((Step.Refine) STEADY.decide(List.of(settled(new Round.Solved(true))))).how());
    }

    @Test
    void onlyTheBarsEndTheLoop() {
        assertEquals(new Step.Stop(), STEADY.decide(List.of(round(1e-3, new Round.Measured(0.9, 0, 0)))));
        Step.Refine next = (Step.Refine) STEADY.decide(List.of(settled(new Round.Measured(10, 0, 0))));
        assertTrue(next.wanted() < WANTED / 20, next::toString);
    }

    @Test
    void roundOffIsRefinedAwayOnce() {
        Round noisy = settled(new Round.Measured(2, 1.5, 0));
        assertEquals(new Step.Estimate(true), STEADY.decide(List.of(settled(new Round.Solved(false)), noisy)));
        assertInstanceOf(Step.Refine.class, STEADY.decide(List.of(noisy, noisy)));
    }

    @Test
    void stepsAreHalvedWhileThatGains() {
        Round first = settled(new Round.Measured(80.1, 0, 80));
        Round second = settled(new Round.Measured(5.1, 0, 5));
        assertEquals(new Step.HalveSteps(5), IN_TIME.decide(List.of(first, second)));
        assertEquals(new Step.HalveSteps(5), IN_TIME.decide(List.of(first, second, second)));
        assertEquals(new Step.Stop(), IN_TIME.decide(List.of(first, second, second, second)));
    }

    @Test
    void aSolutionThatNoOtherSpaceFindsIsRefusedAtLast() {
        Round lonely = settled(new Round.Unconfirmed("no convergence"));
        assertEquals(Step.Refinement.HALVE_ALL, ((Step.Refine) IN_TIME.decide(List.of(lonely))).how());
        assertEquals(new Step.Refuse(Optional.of("no convergence")), IN_TIME.decide(Collections.nCopies(4, lonely)));
    }
}

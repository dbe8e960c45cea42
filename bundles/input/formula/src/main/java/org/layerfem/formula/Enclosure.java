package org.layerfem.formula;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.layerfem.formula.Program.Step;

/** The bounds of a program's steps over a box. For one thread. */
final class Enclosure {
    private final List<Step> steps;
    private final Bounds[] bounds;
    private final boolean[] live;
    private long work;
    private Bounds times = Bounds.ALL;
    private Bounds values = Bounds.ALL;

    Enclosure(Program program) {
        steps = program.steps;
        bounds = new Bounds[steps.size()];
        live = new boolean[steps.size()];
    }

    /** Until this is called, t and u may be anything. */
    void setState(Bounds ofTime, Bounds ofSolution) {
        times = ofTime;
        values = ofSolution;
    }

    Step step(int k) {
        return steps.get(k);
    }

    /** The number of steps that have been evaluated. */
    long work() {
        return work;
    }

    /** One argument of step k, as last evaluated. */
    Bounds argument(int k, int which) {
        return bounds[steps.get(k).arguments[which]];
    }

    /** The steps that step k is computed from, in order. */
    int[] inputs(int k) {
        BitSet needed = new BitSet();
        needed.set(k);
        for (int step = k; step >= 0; step = needed.previousSetBit(step - 1)) {
            for (int argument : steps.get(step).arguments) {
                needed.set(argument);
            }
        }
        needed.clear(k);
        return needed.stream().toArray();
    }

    void evaluate(int[] some, Rectangle box) {
        for (int k : some) {
            evaluate(k, box);
        }
    }

    void evaluateAll(Rectangle box) {
        for (int k = 0; k < bounds.length; k++) {
            evaluate(k, box);
        }
    }

    private void evaluate(int k, Rectangle box) {
        work++;
        Node node = steps.get(k).node;
        int[] arguments = steps.get(k).arguments;
        if (node.isNumber()) {
            bounds[k] = Bounds.of(node.number, node.number);
        } else if (node.operation == Operation.VARIABLE) {
            bounds[k] = (node.dependence & Node.ON_STATE) != 0
                    ? node.dependence == Node.ON_TIME ? times : node.name.equals("u") ? values : Bounds.ALL
                    : node.dependence == Node.ON_X ? new Bounds(box.x0(), box.x1()) : new Bounds(box.y0(), box.y1());
        } else if (node.operation == Operation.MULTIPLY && arguments[0] == arguments[1]) {
            Bounds size = bounds[arguments[0]].abs();
            bounds[k] = size.times(size);
        } else {
            bounds[k] = node.apply(
                    bounds[arguments[0]],
                    bounds[arguments[Math.min(1, arguments.length - 1)]],
                    bounds[arguments[arguments.length - 1]]);
        }
    }

    /** Whether step k can affect the result in the box: not in a branch that is not taken, or beside a factor 0. */
    boolean matters(int k, Rectangle box) {
        return isLive(k, box, operation -> true);
    }

    /** Whether a NaN in step k can reach the result, which only an if prevents. */
    boolean isReached(int k, Rectangle box) {
        return isLive(k, box, operation -> operation == Operation.IF);
    }

    private boolean isLive(int k, Rectangle box, Predicate<Operation> mayHide) {
        evaluateAll(box);
        Arrays.fill(live, false);
        live[live.length - 1] = true;
        for (int step = live.length - 1; step > k; step--) {
            int[] arguments = steps.get(step).arguments;
            for (int which = 0; live[step] && which < arguments.length; which++) {
                live[arguments[which]] |= !mayHide.test(steps.get(step).node.operation) || reads(step, which);
            }
        }
        return live[k];
    }

    private boolean reads(int k, int which) {
        return switch (steps.get(k).node.operation) {
            case IF ->
                which == 0
                        || (which == 1
                                ? !argument(k, 0).isZero()
                                : argument(k, 0).contains(0));
            case MULTIPLY, DECAYING_PRODUCT, DIVIDE -> !argument(k, 1 - which).isZero();
            case MIN -> argument(k, which).low() <= argument(k, 1 - which).high();
            case MAX -> argument(k, which).high() >= argument(k, 1 - which).low();
            default -> true;
        };
    }
}

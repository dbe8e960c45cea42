package org.layerfem.formula;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.model.Interval;

/**
 * Finds how far a step in time may reach, for the steps of a formula that mix t with the place or with u. Each has an
 * argument with a least and a greatest value at each time. A pulse comes or goes where one of those two passes the values
 * at which the function changes. So a step in time must be short while either moves there.
 */
final class QuietSearch {
    /** Near 0, a bound of a test may move by this share of the distance between the two, and turn back by the second. */
    private static final double MOVE = 1.0 / 8;

    private static final double TURN = 1.0 / 64;

    /** The share of a smooth box that a bound may cross. */
    private static final double OF_BOX = 0.5;

    private static final int MOST_HALVINGS = 50;

    private final Enclosure enclosure;
    private final Rectangle region;
    private final Bounds values;

    private QuietSearch(Program program, Rectangle region, Bounds values) {
        enclosure = new Enclosure(program);
        this.region = region;
        this.values = values;
    }

    static double until(Program program, Rectangle region, Interval values, Interval span) {
        QuietSearch search = new QuietSearch(program, region, new Bounds(values.low(), values.high()));
        int[] mixed = IntStream.range(0, program.steps.size())
                .filter(k -> isMixed(program.steps.get(k).node))
                .toArray();
        double end = span.high();
        for (int k : mixed) {
            for (int count = 0; count < MOST_HALVINGS && !search.isQuiet(k, span.low(), end); count++) {
                end = Math.max(Math.nextUp(span.low()), (span.low() + end) / 2);
            }
        }
        return end;
    }

    private static boolean isMixed(Node node) {
        return (node.dependence & Node.ON_TIME) != 0
                && node.dependence != Node.ON_TIME
                && (BreakSearch.isSwitch(node) || !Scale.of(node).isEmpty());
    }

    private boolean isQuiet(int k, double start, double end) {
        enclosure.setState(new Bounds(start, end), values);
        if (!enclosure.matters(k, region)) {
            return true;
        }
        Node node = enclosure.step(k).node;
        if (node.operation == Operation.KNOTS) {
            return Stream.of(swept(() -> enclosure.argument(k, 0), start, end))
                    .limit(2)
                    .allMatch(bound -> node.lookup().knots().passedBy(bound) <= 1);
        }
        if (BreakSearch.isSwitch(node)) {
            Bounds[] swept = swept(() -> BreakSearch.test(enclosure, k), start, end);
            return swept.length == 0
                    || (isSlow(swept[0], swept[2], swept[2].low() - swept[0].low())
                            && isSlow(swept[1], swept[2], swept[1].high() - swept[2].high()));
        }
        for (Scale scale : Scale.of(node)) {
            Bounds[] swept = swept(() -> scale.argument(enclosure, k), start, end);
            // A peak counts against the highest that the function may have at any time.
            double top = swept.length == 0
                    ? 0
                    : scale.level(over(() -> scale.argument(enclosure, k), Bounds.ALL))
                            .high();
            for (int bound = 0; bound < 2 && swept.length > 0; bound++) {
                double roughness = scale.roughness(swept[bound], Double.isFinite(top) ? top : Double.NEGATIVE_INFINITY);
                if (roughness > OF_BOX && !(scale == Scale.POLE && swept[bound].contains(0))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isSlow(Bounds swept, Bounds atEnds, double turn) {
        return !swept.contains(0)
                || atEnds.width() == 0
                || (swept.width() <= MOVE * atEnds.width() && turn <= TURN * atEnds.width());
    }

    /** The values that the lower and the upper bound pass, and the bounds at both ends together; or none if one is not finite. */
    private Bounds[] swept(Supplier<Bounds> argument, double start, double end) {
        Bounds first = over(argument, new Bounds(start, start));
        Bounds last = over(argument, new Bounds(end, end));
        Bounds all = over(argument, new Bounds(start, end));
        return !Double.isFinite(first.width() + last.width() + all.width())
                ? new Bounds[0]
                : new Bounds[] {
                    Bounds.of(all.low(), Math.max(first.low(), last.low())),
                    Bounds.of(Math.min(first.high(), last.high()), all.high()),
                    new Bounds(Math.min(first.low(), last.low()), Math.max(first.high(), last.high()))
                };
    }

    private Bounds over(Supplier<Bounds> argument, Bounds times) {
        enclosure.setState(times, values);
        enclosure.evaluateAll(region);
        return argument.get();
    }
}

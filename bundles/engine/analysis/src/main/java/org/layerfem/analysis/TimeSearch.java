package org.layerfem.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.layerfem.api.model.Coordinate;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;
import org.layerfem.api.model.Interval;
import org.layerfem.api.model.Period;
import org.layerfem.api.model.Samples;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.StateFunction;
import org.layerfem.sampling.Grid;

/** Finds the features of data that change in time: those in space at any time, and those in time. */
final class TimeSearch {
    /** Shares of the span, or of the domain across a line, at which a function of x, y and t is looked at. */
    private static final List<Double> SECTIONS = List.of(0.07, 0.19, 0.31, 0.43, 0.5, 0.59, 0.71, 0.83, 0.97);

    /** Functions of x/√t have no end of features towards the start, so this share of the span is searched at one place only. */
    private static final double EARLY = 1e-4;

    private final StateFunction function;
    private final Period period;
    private final Events events;
    private final Feature region;
    private final List<Feature> inSpace = new ArrayList<>();

    private TimeSearch(StateFunction function, Feature region, Period period, Events events) {
        this.function = function;
        this.region = region;
        this.period = period;
        this.events = events;
    }

    /** Adds to the events, and returns the features in space within the box of the region. */
    static List<Feature> run(StateFunction function, Feature region, Period period, Events events) {
        return new TimeSearch(function, region, period, events).run();
    }

    private List<Feature> run() {
        double early = time(EARLY);
        double middle = place(Direction.X, 0.5);
        Interval start = new Interval(period.start(), time(2 * EARLY));
        search(Direction.X, middle, middle, Double.NaN, start);
        if (region.width(Direction.Y) == 0) {
            search(Direction.X, middle, middle, place(Direction.Y, 0), start);
        }
        boolean isArea = region.width(Direction.X) > 0 && region.width(Direction.Y) > 0;
        for (Direction along : isArea
                ? List.of(Direction.values())
                : List.of(region.width(Direction.Y) > 0 ? Direction.Y : Direction.X)) {
            Stream<Double> lines = isArea
                    ? Stream.concat(Stream.of(Double.NaN), SECTIONS.stream().map(share -> place(along.other(), share)))
                    : Stream.of(place(along.other(), 0));
            lines.forEach(across ->
                    search(along, place(along, 0), place(along, 1), across, new Interval(early, period.end())));
            // Where a moving break enters or leaves a line, the amount on that line kinks.
            for (double end : isArea || region.width(along) == 0
                    ? List.<Double>of()
                    : List.of(place(along, 0), place(along, 1))) {
                search(along, end, end, place(along.other(), 0), new Interval(early, period.end()));
            }
        }
        for (double share : isArea ? SECTIONS : List.<Double>of()) {
            // A break that moves has no line of its own.
            SampledFeatures.orKnown(function.at(time(share)), region).stream()
                    .filter(feature -> feature.kind() != Feature.Kind.BREAK)
                    .forEach(inSpace::add);
        }
        return inSpace;
    }

    private double time(double share) {
        return period.start() + share * (period.end() - period.start());
    }

    private double place(Direction direction, double share) {
        return share == 1
                ? region.high(direction).value()
                : region.low(direction).value() + share * region.width(direction);
    }

    private void search(Direction along, double low, double high, double across, Interval span) {
        List<Feature> features = function.featuresInTime(along, low, high, across, span)
                .orElseGet(() -> Double.isNaN(across)
                        ? List.of()
                        : SampledFeatures.of(new Section(function, along, across), low, high, span.low(), span.high()));
        for (Feature feature : features) {
            if (feature.kind() == Feature.Kind.BREAK && feature.width(Direction.Y) == 0) {
                events.addJump(feature.low(Direction.Y).value(), period);
                continue;
            }
            if (feature.kind() == Feature.Kind.NARROW && feature.width(Direction.Y) < span.length()) {
                events.addNarrow(
                        feature.low(Direction.Y).value(),
                        feature.high(Direction.Y).value());
            }
            // A line that crosses a curve sees a break.
            boolean isSure =
                    feature.kind() != Feature.Kind.BREAK || Double.isNaN(across) || region.width(along.other()) == 0;
            if (feature.kind() == Feature.Kind.UNRESOLVED || (isSure && feature.width(Direction.X) < high - low)) {
                inSpace.add(
                        along == Direction.X
                                ? Feature.of(
                                        feature.kind(),
                                        feature.low(Direction.X),
                                        feature.high(Direction.X),
                                        region.low(Direction.Y),
                                        region.high(Direction.Y))
                                : Feature.of(
                                        feature.kind(),
                                        region.low(Direction.X),
                                        region.high(Direction.X),
                                        feature.low(Direction.X),
                                        feature.high(Direction.X)));
            }
        }
    }

    /** The function on a line, with the place on it as x and the time as y. */
    private record Section(StateFunction function, Direction along, double across) implements ScalarFunction {
        @Override
        public double value(double place, double time) {
            return function.at(time)
                    .value(along == Direction.X ? place : across, along == Direction.X ? across : place);
        }

        @Override
        public Samples sample(List<Coordinate> places, List<Coordinate> times) {
            return (x0, x1, y0, y1, out) -> {
                Grid line = Grid.along(along, places.subList(x0, x1), List.of(new Coordinate(across, 0)));
                for (int j = y0; j < y1; j++) {
                    System.arraycopy(
                            line.values(function.at(times.get(j).value())), 0, out, (j - y0) * (x1 - x0), x1 - x0);
                }
            };
        }
    }
}

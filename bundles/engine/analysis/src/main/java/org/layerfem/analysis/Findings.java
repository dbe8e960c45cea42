package org.layerfem.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.api.model.Analysis;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.InteriorLayer;
import org.layerfem.api.model.Layer;
import org.layerfem.api.model.Period;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.ScalarFunction;
import org.layerfem.api.model.Side;
import org.layerfem.api.model.Space;
import org.layerfem.api.model.StateFunction;
import org.layerfem.notation.Numbers;
import org.layerfem.sampling.Admissible;
import org.layerfem.sampling.BoundarySegment;
import org.layerfem.sampling.Grid;
import org.layerfem.sampling.Outline;

/** The layers, γ and risks of one problem. */
public final class Findings implements Analysis {
    /** The data of a time-dependent problem are searched for singular points at so many times, and at its output times. */
    private static final int MOMENTS = 16;

    private final Problem stated;
    private final ScalarFunction state;
    private final Outline outline;
    private final Coefficients coefficients;
    private final SideLayers sides;
    private final double gamma;
    private final double capacity;
    private final boolean mayTrap;
    private final DataFeatures features;
    private final Admissible admissible;
    private final InteriorLayers interior;
    private final List<Singularity> singularities;
    private final List<String> warnings;

    /**
     * Examines a problem.
     *
     * @throws InputException if its data are not finite or it has no unique solution
     */
    public Findings(Problem problem) {
        this(problem, Guess.of(problem));
    }

    /** The same, with a function that stands for the solution where the data depend on it. */
    public Findings(Problem stated, ScalarFunction state) {
        this.stated = stated;
        this.state = state;
        warnings = new ArrayList<>();
        capacity = stated.time().isPresent() ? StateChecks.capacity(stated, state) : 0;
        Problem problem = Probe.of(stated, state);
        outline = new Outline(problem);
        Outline whole = isPlain() ? outline : new Outline(stated);
        DataChecks.requireFinite(outline, stated.isSourceGiven());
        features = new DataFeatures(whole, state);
        admissible = stated.isLinear() ? Admissible.ALL : Limits.of(whole, state);
        DataChecks.requireDefinite(problem, features);
        coefficients = new Coefficients(outline);
        gamma = problem.gamma().orElseGet(coefficients::gamma);
        sides = new SideLayers(outline, coefficients);
        Uniqueness uniqueness = new Uniqueness(outline, coefficients, features);
        mayTrap = isPlain() && uniqueness.mayTrap();
        if (isPlain()) {
            uniqueness.check(warnings::add);
            DataChecks.compareWithExact(outline, problem.isSourceGiven(), warnings::add);
        } else {
            uniqueness.checkSources();
            if (stated.time().isEmpty() && !StateChecks.mayHoldLevel(whole)) {
                uniqueness.check(warning -> {});
            }
            StateChecks.compareWithExact(stated, warnings::add);
        }
        conditioning().warning().ifPresent(warnings::add);
        StateChecks.warnOfShadowedSolution(stated, warnings::add);
        for (Direction direction : problem.directions()) {
            Seams.disagreeing(outline, direction)
                    .forEach(
                            key -> warnings.add(
                                    key + " differs on the periodic sides " + direction.low() + " and "
                                            + direction.high()
                                            + ", so it is taken to jump there; if it should not, check its period against problem.domain"));
        }
        interior = new InteriorLayers(outline, coefficients, features);
        singularities = stated.time().map(this::everSingular).orElseGet(() -> singularIn(outline));
    }

    private Findings(Findings whole, Outline outline, List<Singularity> singularities, ScalarFunction state) {
        this.outline = outline;
        this.singularities = singularities;
        stated = whole.stated;
        this.state = state;
        coefficients = whole.coefficients;
        sides = whole.sides;
        gamma = whole.gamma;
        capacity = whole.capacity;
        mayTrap = whole.mayTrap;
        features = whole.features;
        admissible = whole.admissible;
        interior = whole.interior;
        warnings = whole.warnings;
    }

    private List<Singularity> singularIn(Outline now) {
        return Singularities.of(now, features, interior.mandatory);
    }

    private List<Singularity> everSingular(Period period) {
        Stream<Double> between = IntStream.range(0, MOMENTS)
                .mapToObj(k -> period.start() + (k + 0.618) / MOMENTS * (period.end() - period.start()));
        Stream<Double> times = Stream.of(
                        between,
                        period.outputs().stream().filter(time -> time > period.start()),
                        features.events().jumps().stream().limit(MOMENTS))
                .flatMap(some -> some);
        boolean canBeSingular =
                stated.dimension() == 2 || !stated.pointSources().isEmpty();
        return Singularities.everAmong(Stream.concat(
                singularIn(outline).stream(),
                times.filter(time -> canBeSingular)
                        .flatMap(time ->
                                singularIn(new Outline(stated.at(time - 2 * Events.resolution(time), state)))
                                        .stream())));
    }

    /** These findings for the problem in one state, with the points that are singular in it. */
    public Findings at(Problem frozen) {
        Outline now = new Outline(frozen);
        return new Findings(this, now, Singularities.noticeable(singularIn(now), singularities), state);
    }

    /** These findings with another start for Newton's method. */
    public Findings startingFrom(ScalarFunction start) {
        return new Findings(this, outline, singularities, start);
    }

    /** These findings under the problem as it was stated, to be shown. */
    public Analysis asStated() {
        return isPlain() ? this : new Findings(this, new Outline(stated), singularities, state);
    }

    /** The problem as it was stated. Unless that is steady and linear, {@link #problem} is a steady linear one that stands for it. */
    public Problem stated() {
        return stated;
    }

    /** Whether the stated problem is steady and linear. */
    public boolean isPlain() {
        return stated.isLinear() && stated.time().isEmpty();
    }

    /** What stood for the solution. */
    public ScalarFunction state() {
        return state;
    }

    /** The values of u for which the data make sense. */
    public Admissible admissible() {
        return admissible;
    }

    /** The greatest m, or 0 for a steady problem. */
    public double capacity() {
        return capacity;
    }

    /** m over the shortest time from the start or a jump to an output. It bounds m ∂u/∂t there, relative to u. */
    public double fastestRate() {
        return stated.time().stream()
                .flatMapToDouble(period -> period.outputs().stream()
                        .filter(time -> time > period.start())
                        .mapToDouble(time -> capacity
                                / (time
                                        - Objects.requireNonNullElse(
                                                features.events().jumps().lower(time), period.start()))))
                .max()
                .orElse(0);
    }

    /** Whether the layer at a side is one that a user would not expect, so that an n which cannot take it is not refused. */
    public boolean isIncidental(Side side) {
        return sides.isIncidental(side);
    }

    /** Whether a condition on a side fixes the value of u, so that a layer there can have its full height. */
    public boolean isStrong(Side side) {
        return sides.isStrong(outline, side);
    }

    /** The same for one segment of a side. */
    public boolean isStrong(BoundarySegment segment) {
        return sides.isStrong(problem(), segment);
    }

    /** Whether no Dirichlet data of the stated problem change in time. */
    public boolean hasSteadyDirichletData() {
        return new Outline(stated)
                .segments().stream()
                        .noneMatch(segment -> segment.isFixed()
                                && StateFunction.of(segment.condition().data()).uses(StateFunction.Variable.T));
    }

    /** Whether all of a side has Dirichlet data. */
    public boolean isFixed(Side side) {
        return outline.on(side).stream().allMatch(BoundarySegment::isFixed);
    }

    /** Whether the flow may hold a part of the domain so weakly that its level rests on exponentially small terms. */
    public boolean mayTrap() {
        return mayTrap;
    }

    /** The distance in a direction over which the flow lets a negative reaction multiply u by e; else infinite. */
    public double growthLength(Direction direction) {
        return coefficients.leastReaction < 0 && speed(direction) > 0
                ? speed(direction) / -coefficients.leastReaction
                : Double.POSITIVE_INFINITY;
    }

    /** How much round-off is magnified. */
    public Conditioning conditioning() {
        return new Conditioning(outline, coefficients, isPlain());
    }

    /** The boundary. */
    public Outline outline() {
        return outline;
    }

    /** The least K along a direction, as far as samples show it. */
    public double leastDiffusion(Direction direction) {
        return coefficients.leastDiffusion(direction);
    }

    @Override
    public double diffusion(Direction direction) {
        return coefficients.diffusion(direction);
    }

    /** The layer that b and c allow at a side, whatever its condition and whatever the user said. */
    public Layer expected(Side side) {
        return sides.expected(side);
    }

    /** Whether the data promise a layer of full height at a side, and the mesh is too coarse for it. */
    public boolean isUnresolved(Side side, Space space) {
        return sides.isUnresolved(outline, side, space);
    }

    /** Where the data are not smooth. */
    public DataFeatures features() {
        return features;
    }

    /** About the width of a layer that runs along the flow, or that the reaction makes, anywhere in the domain. */
    public double interiorWidth() {
        double length = Grid.lengths(problem()).getMin();
        return Math.min(
                length, Math.sqrt(problem().eps() / (coefficients.speed() / length + coefficients.greatestReaction)));
    }

    /** Where the gradient is unbounded. */
    public List<Singularity> singularities() {
        return singularities;
    }

    /** The first of them around which the energy is unbounded too. */
    public Optional<Singularity> infiniteEnergy() {
        return singularities.stream()
                .filter(point -> point.kind() != Singularity.Kind.CORNER)
                .findFirst();
    }

    /** The lines that every mesh must have, without layers. */
    public List<InteriorLayer> mandatoryLines() {
        return List.copyOf(interior.mandatory);
    }

    /** Every line on which the data break or the flow turns, with the layers that b and c allow, whatever the user said. */
    public List<InteriorLayer> possibleInteriorLayers() {
        return List.copyOf(interior.possible);
    }

    @Override
    public List<InteriorLayer> interiorLayers() {
        List<InteriorLayer> chosen = new ArrayList<>(problem().interiorLayers().orElse(interior.meshed));
        for (Direction direction : Direction.values()) {
            NavigableSet<Double> places = chosen.stream()
                    .filter(line -> line.normal() == direction)
                    .map(InteriorLayer::position)
                    .collect(Collectors.toCollection(TreeSet::new));
            interior.mandatory.stream()
                    .filter(line -> line.normal() == direction && !InteriorLayers.holds(places, line.position()))
                    .forEach(chosen::add);
        }
        return chosen.stream()
                .sorted(Comparator.comparing(InteriorLayer::normal).thenComparingDouble(InteriorLayer::position))
                .toList();
    }

    /** What keeps the error on any mesh that is chosen in advance from falling at the order p. */
    public List<String> limitsOfOrder() {
        List<String> limits = new ArrayList<>();
        for (Singularity point : singularities) {
            if (point.kind() != Singularity.Kind.CORNER) {
                limits.add(
                        (point.kind() == Singularity.Kind.JUMP
                                        ? "the boundary values have a jump of " + Numbers.brief(point.size()) + " at "
                                                + Numbers.point(point.x(), point.y())
                                        : point.describe(problem()))
                                + "; the solution is singular there, so the energy error does not converge, though values away from that point do");
            }
        }
        singularities.stream()
                .filter(point -> point.kind() == Singularity.Kind.CORNER
                        && problem().exact().isEmpty())
                .findFirst()
                .ifPresent(point -> limits.add(point.describe(problem()) + ", so the order falls short of p"));
        features.of(Feature.Kind.CURVE).stream()
                .map(DataFeatures.Found::key)
                .distinct()
                .forEach(
                        key -> limits.add(
                                key
                                        + " has a jump or kink along a curve, which no tensor mesh follows, so the order falls short of p"));
        features.unresolved().ifPresent(limits::add);
        return limits;
    }

    /** What the user should know about the data, whatever the mesh. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public Problem problem() {
        return outline.problem();
    }

    @Override
    public Layer layer(Side side) {
        return sides.chosen(side);
    }

    @Override
    public double gamma() {
        return gamma;
    }

    @Override
    public double speed(Direction direction) {
        return coefficients.speed(direction);
    }
}

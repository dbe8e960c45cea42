package org.layerfem.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Study;
import org.layerfem.api.model.Field;
import org.layerfem.api.model.Period;
import org.layerfem.api.model.Space;
import org.layerfem.evolution.Course;
import org.layerfem.evolution.Horizon;
import org.layerfem.evolution.Marches;
import org.layerfem.evolution.Schedule;
import org.layerfem.evolution.Scheme;
import org.layerfem.evolution.State;
import org.layerfem.evolution.Watcher;
import org.layerfem.notation.Numbers;

/** The marches of a time-dependent problem. One mesh serves all times, and the steps are as accurate as the mesh is meant to be. */
final class TimeDrafts implements Drafts {
    /** A step of a nonlinear problem is about this much more work. */
    private static final double NONLINEAR_WORK = 4;

    /** The steps of a draft are halved twice before they count, so they aim at the final tails times this power of the gain, within a limit. */
    private static final double GAINS = 1.5;

    private static final double COARSEST = 1e-3;
    private static final double AFFORDABLE_STEPS = 300;

    /** On a mesh that will need more cuts, they aim at no more than this share of the tails on the last one. */
    private static final double OF_LAST_TAILS = 0.03;

    /** Where their error shows in the tails, they aim at this share of the final ones. */
    private static final double STRICT_SHARE = 0.3;

    /** With a high degree a front needs fewer unknowns, and so each step less time. */
    private static final int FIRST_DEGREE = 6;

    private static final double EAGERNESS = 30;

    /** An unresolved front leaves waves of about this share of its tails wherever it goes. */
    private static final double POLLUTION = 0.03;

    /** What is left in the stages does not fall as the differences of halved marches do, so it must be far below them. */
    private static final double OF_HALVED_STAGES = 3e-3;

    /** A failure is the problem's own once its time agrees to this share on three meshes, one with every cell halved, or after so many meshes. */
    private static final double SAME_TIME = 1e-3;

    private static final int MOST_FAILURES = 15;

    /** The steps get this much more accurate after each of the first failures, so that the time of a blow-up has its digits. */
    private static final double AFTER_FAILURE = 0.02;

    private final Means means;

    private final Period period;
    private final Scheme scheme;
    private final Marches marches;
    private final List<Double> failures = new ArrayList<>();
    private @Nullable TimeTails current;
    private @Nullable Marched last;

    /** Whether tails have once failed to fall. The error of the steps may be the cause: beside exact boundary data it forms a layer. */
    private boolean isStrict;

    TimeDrafts(Means means) {
        this.means = means;
        period = means.findings().stated().time().orElseThrow();
        scheme = means.method().scheme();
        marches = new Marches(means.findings(), scheme);
    }

    @Override
    public Draft on(Space space) {
        double lastTails = last == null ? Double.POSITIVE_INFINITY : last.roughness.worst();
        last = new Marched(space, accuracy(lastTails));
        double tails = last.roughness.worst();
        if (!isStrict
                && tails > lastTails / 2
                && tails > means.finalLevel().getAsDouble()
                && accuracy(lastTails) > OF_LAST_TAILS * tails) {
            isStrict = true;
            last = new Marched(space, accuracy(tails));
        }
        last.course.failure().ifPresentOrElse(failure -> failures.add(failure.time()), failures::clear);
        return last;
    }

    private double accuracy(double lastTails) {
        double wanted = (isStrict ? STRICT_SHARE : Math.pow(2, GAINS * scheme.order()))
                * means.finalLevel().getAsDouble();
        // A scheme of low order would take too many steps on every mesh, so it leaves more to the halving on the last.
        double coarsest = COARSEST * Math.pow(AFTER_FAILURE, Math.min(failures.size(), 2));
        return Math.max(
                Math.pow(AFFORDABLE_STEPS, -scheme.order()),
                Math.min(coarsest, Math.max(wanted, OF_LAST_TAILS * lastTails)));
    }

    @Override
    public int firstDegree() {
        return FIRST_DEGREE;
    }

    @Override
    public double pollution() {
        return POLLUTION;
    }

    @Override
    public double eagerness() {
        return EAGERNESS;
    }

    @Override
    public Optional<String> tooSlow(Space space) {
        int steps = last == null ? 0 : last.course.schedule().steps();
        return steps > mostSteps(space) ? Optional.of(tooMany(steps, space)) : Optional.empty();
    }

    private int mostSteps(Space space) {
        return (int) Math.min(
                Study.MAX_STEPS,
                means.budget().work()
                        / space.size()
                        / (means.findings().stated().isLinear() ? 1 : NONLINEAR_WORK));
    }

    private String tooMany(double steps, Space space) {
        return "the limit on work stops it: it would take " + Numbers.rounded(steps, 2) + " steps or more with "
                + space.size() + " unknowns, and the limit is " + mostSteps(space);
    }

    @Override
    public List<State> statesSoFar() {
        return current == null ? List.of() : List.copyOf(current.states);
    }

    private boolean isHopeless() {
        int count = failures.size();
        return count >= MOST_FAILURES
                || (count >= 3
                        && failures.subList(count - 3, count).stream()
                                .allMatch(time -> Math.abs(time - failures.get(count - 1))
                                        <= SAME_TIME * (time - period.start())));
    }

    private record Witness(List<State> states, Trail trail) {}

    private final class Marched implements Draft {
        private final Space space;
        private final double ofStages = means.finalLevel().getAsDouble();
        private final Course course;
        private final Field field;
        private final Roughness roughness;
        private final Trail trail;

        /** The states of the poorer, deeper and richer march, and of those in this space whose steps are halved again and again. */
        private final List<Witness> others = new ArrayList<>();

        private final List<Witness> halved = new ArrayList<>();
        private Schedule finest;
        private int halvings = 2;

        Marched(Space space, double accuracy) {
            this.space = space;
            course = marches.choosing(
                    accuracy,
                    Math.min(accuracy, ofStages),
                    mostSteps(space),
                    means.method().equations(space),
                    () -> current = new TimeTails(means, space.mesh()));
            TimeTails tails = Objects.requireNonNull(current);
            roughness = tails.roughness();
            trail = tails.trail;
            field = tails.last().orElseGet(() -> Field.of(space, new double[space.size()]));
            finest = course.schedule();
            halved.add(new Witness(course.states(), trail));
        }

        @Override
        public Field field() {
            return field;
        }

        @Override
        public List<Field> fields() {
            return course.states().stream().map(State::field).toList();
        }

        @Override
        public Roughness roughness() {
            return roughness;
        }

        @Override
        public Optional<Setback> setback() {
            return course.failure()
                    .map(failure -> new Setback(
                            failure.message(),
                            failure.isForSteps() || isHopeless(),
                            failure.isForSteps(),
                            failures.size() % 2 == 0));
        }

        @Override
        public List<Witnesses> witnesses(double enough) {
            if (others.isEmpty()) {
                others.addAll(Witnesses.spaces(space, means.grading()).stream()
                        .map(other -> again(course.schedule(), other, ofStages))
                        .toList());
            }
            for (; halvings > 0; halvings--) {
                finest = finest.halved();
                halved.add(again(
                        finest,
                        space,
                        ofStages * OF_HALVED_STAGES * course.schedule().steps() / finest.steps()));
                halved.subList(0, Math.max(0, halved.size() - 3)).clear();
            }
            DoubleStream.concat(
                            trail.parting(others.get(2).trail).stream(),
                            halved.get(1).trail.parting(halved.get(2).trail).stream())
                    .min()
                    .ifPresent(time -> {
                        throw new UnwitnessedException("the solves part ways at t = " + Numbers.rounded(time, 3)
                                + ", so the solution is unstable, and small errors decide where it goes");
                    });
            return IntStream.range(0, course.states().size())
                    .mapToObj(k -> new Witnesses(
                            course.states().get(k),
                            others.get(0).states.get(k),
                            others.get(1).states.get(k),
                            others.get(2).states.get(k),
                            Optional.of(new Witnesses.Halvings(
                                    halved.get(0).states.get(k),
                                    halved.get(1).states.get(k),
                                    halved.get(2).states.get(k),
                                    scheme.order())),
                            true))
                    .toList();
        }

        @Override
        public Optional<String> halveSteps(double excess) {
            double needed = finest.steps() * Math.max(2, Math.pow(excess, 1.0 / scheme.order()));
            halvings = 1;
            return needed > mostSteps(space)
                    ? Optional.of(tooMany(needed, space)
                            + (scheme.order() < 4 ? "; take a time.stepper of higher order" : ""))
                    : Optional.empty();
        }

        private Witness again(Schedule schedule, Space other, double accuracy) {
            Trail way = trail.follower();
            Course witness = marches.again(schedule, accuracy, means.method().equations(other), new Watcher() {
                @Override
                public void step(double time, Horizon horizon, Supplier<Field> solution) {
                    means.monitor().time(time);
                    way.add(time, solution);
                }
            });
            witness.failure().ifPresent(failure -> {
                throw new UnwitnessedException(failure.message());
            });
            return new Witness(witness.states(), way);
        }
    }
}

package org.layerfem.evolution;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layerfem.analysis.Events;
import org.layerfem.analysis.Findings;
import org.layerfem.api.model.Period;
import org.layerfem.assembly.state.Equations;

/** The integrations of one time-dependent problem, in any spaces. Each learns the size of the solution from the one before. For one thread. */
public final class TimeIntegrator {
    /** The first look at the solution takes so many steps, and solves them to this share. */
    private static final int PILOT_STEPS = 8;

    private static final double PILOT_TOLERANCE = 1e-4;

    /** The stages may have this share of the accuracy as their error, which adds up over the steps. */
    private static final double STAGE_SHARE = 2e-3;

    /** Given steps are solved to this share of the solution. */
    private static final double EXACT = 1e-14;

    /** An integration is repeated, at most so often, if u was expected so much too large that its errors were too. */
    private static final int MOST_REPEATS = 4;

    private final Findings findings;
    private final Scheme scheme;
    private List<Double> sizes = List.of();

    /** For the stated problem of the findings. */
    public TimeIntegrator(Findings findings, Scheme scheme) {
        this.findings = findings;
        this.scheme = scheme;
    }

    /** The times of an integration's states: the output times after the start, and the end. */
    public static List<Double> times(Period period) {
        return Stream.concat(period.outputs().stream().filter(time -> time > period.start()), Stream.of(period.end()))
                .distinct()
                .toList();
    }

    /** With just the given steps, and a stop at each output time and jump. */
    public Trajectory with(Schedule schedule, Equations equations, StepObserver observer) {
        return new TimeIntegration(
                        findings,
                        equations,
                        scheme,
                        new FixedSteps(schedule, EXACT, Optional.empty()),
                        Integer.MAX_VALUE,
                        observer)
                .run(output -> 0);
    }

    /** With the steps that were chosen in another space, or with their halves, and stages solved for an accuracy. */
    public Trajectory again(Schedule schedule, double accuracy, Equations equations, StepObserver observer) {
        StepControl control = new FixedSteps(
                schedule,
                STAGE_SHARE * accuracy,
                Optional.of(findings.features().events()));
        return new TimeIntegration(findings, equations, scheme, control, 4 * schedule.steps() + 1000, observer)
                .run(this::expectedSize);
    }

    /** With steps that are chosen for about the given error at the output times, relative to the solution. The stages are solved for an accuracy that may be better. Each pass gets a new observer. */
    public Trajectory choosing(
            double accuracy,
            double ofStages,
            int mostSteps,
            Equations equations,
            Supplier<? extends StepObserver> observers) {
        Events events = findings.features().events();
        if (sizes.isEmpty()) {
            StepControl pilot = new FixedSteps(
                    Schedule.even(findings.stated().time().orElseThrow(), PILOT_STEPS),
                    PILOT_TOLERANCE,
                    Optional.of(events));
            sizes = sizes(new TimeIntegration(findings, equations, scheme, pilot, mostSteps, new StepObserver() {})
                    .run(output -> 0));
        }
        for (int repeat = 0; ; repeat++) {
            Trajectory trajectory = new TimeIntegration(
                            findings,
                            equations,
                            scheme,
                            new AdaptiveSteps(accuracy, STAGE_SHARE * ofStages, scheme, events),
                            mostSteps,
                            observers.get())
                    .run(this::expectedSize);
            List<Double> found = sizes(trajectory);
            boolean wasLax = IntStream.range(0, found.size())
                    .anyMatch(k -> TimeIntegration.COMING_SHARE * expectedSize(k) > 2 * found.get(k));
            sizes = found.isEmpty() ? List.of(expectedSize(0)) : found;
            if (!wasLax || repeat == MOST_REPEATS) {
                return trajectory;
            }
        }
    }

    /** The last that is known stands for those that no integration has reached. */
    private double expectedSize(int output) {
        return sizes.isEmpty() ? 0 : sizes.get(Math.min(output, sizes.size() - 1));
    }

    private static List<Double> sizes(Trajectory trajectory) {
        return trajectory.states().stream().map(State::size).toList();
    }
}

package org.layerfem.shell.command;

import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.ComputationException;
import org.layerfem.api.Monitor;
import org.layerfem.api.Pipeline;
import org.layerfem.api.model.InputException;
import org.layerfem.notation.Numbers;
import org.layerfem.output.OutputFile;
import org.osgi.framework.BundleContext;

/** The surroundings of one running command: its folder, its streams, and the display of its progress. */
public final class Invocation implements Monitor, AutoCloseable {
    public static final String CLEAR_LINE = "\r\033[K";

    private final Commands commands;
    private final Path folder;
    private final PrintStream out;
    private final PrintStream err;
    private final @Nullable Consumer<String> background;
    private final boolean terminal;
    private final Set<String> warned = new HashSet<>();
    private final Map<String, Duration> stages = new LinkedHashMap<>();
    private final Writing writing = new Writing();
    private final long created = System.nanoTime();
    private long started = created;
    private long lastLogged = created;
    private long lastTimeShown = created;
    private String stage = "";
    private boolean timed;
    private String status = "";

    Invocation(
            Commands commands, Path folder, PrintStream out, PrintStream err, @Nullable Consumer<String> background) {
        this.commands = commands;
        this.folder = folder;
        this.out = out;
        this.err = err;
        this.background = background;
        terminal = Boolean.parseBoolean(commands.context.getProperty("layerfem.terminal"));
    }

    Pipeline pipeline() {
        return commands.pipeline()
                .orElseThrow(() -> new InputException("", "the pipeline is not running; start org.layerfem.pipeline"));
    }

    BundleContext context() {
        return commands.context;
    }

    Path resolve(Path path) {
        return folder.resolve(path);
    }

    synchronized void print(String text) {
        showStatus("");
        out.print(text);
        if (out.checkError()) {
            throw new ComputationException("cannot write to standard output");
        }
    }

    /** Writes a result's files and prints it. One that cannot be written does not cost the others, and no interrupt costs any. */
    <F> void deliver(F printed, Map<OutputFile, F> files, Function<F, OutputFile.Content> content) {
        long start = System.nanoTime();
        List<String> failures = new ArrayList<>();
        writing.finish(() -> files.forEach((file, format) -> {
            try {
                file.write(content.apply(format));
            } catch (IOException e) {
                failures.add("cannot write " + file + ": " + e.getMessage());
            }
        }));
        // Printing on an interrupted thread would close Gogo's stream.
        boolean interrupted = Thread.interrupted();
        try {
            StringWriter text = new StringWriter();
            content.apply(printed).writeTo(text);
            print(text.toString());
        } catch (IOException | ComputationException e) {
            failures.add(String.valueOf(e.getMessage()));
        }
        timing("output", Duration.ofNanos(System.nanoTime() - start));
        if (!failures.isEmpty()) {
            throw new ComputationException(String.join("; ", failures));
        }
        if (interrupted) {
            throw new CancellationException("cancelled");
        }
    }

    @Override
    public synchronized void warning(String message) {
        if (warned.add(message)) {
            String shown = status;
            showStatus("");
            err.println("warning: " + message);
            showStatus(shown);
        }
    }

    @Override
    public synchronized void progress(int done, int total, double fraction) {
        long now = System.nanoTime();
        started = fraction == 0 ? now : started;
        show(describe(done, total, fraction, now - started));
    }

    @Override
    public synchronized void digits(int reached, long unknowns) {
        stage = "adapting: " + (reached == 0 ? "no digit" : reached == 1 ? "1 digit" : reached + " digits")
                + " so far, " + unknowns + " unknowns";
        show(stage);
    }

    @Override
    public synchronized void fitted(Map<String, Double> parameters, double rms) {
        show("fitting: rms " + Numbers.rounded(rms, 4)
                + parameters.entrySet().stream()
                        .map(one -> ", " + one.getKey() + " = " + Numbers.rounded(one.getValue(), 5))
                        .collect(Collectors.joining()));
    }

    @Override
    public synchronized void time(double reached) {
        long now = System.nanoTime();
        if (now - lastTimeShown > TimeUnit.MILLISECONDS.toNanos(100)) {
            lastTimeShown = now;
            show((stage.isEmpty() ? "" : stage + ", ") + "t = " + Numbers.rounded(reached, 4));
        }
    }

    /** A terminal has one line that changes. A log gets a line every half minute. A job shows it when asked. */
    private void show(String progress) {
        long now = System.nanoTime();
        if (background != null) {
            background.accept(progress);
        } else if (terminal) {
            showStatus(progress);
        } else if (now - lastLogged > TimeUnit.SECONDS.toNanos(30)) {
            lastLogged = now;
            err.println(progress);
        }
    }

    static String describe(int done, int total, double fraction, long nanos) {
        if (total == 0) {
            return "refining: " + done + " meshes tried";
        }
        // The first solves are slow for their size, while Java compiles.
        boolean predictable = fraction > 0 && fraction < 1 && (fraction > 0.05 || nanos > TimeUnit.SECONDS.toNanos(5));
        long seconds = predictable ? (long) Math.ceil(nanos / 1e9 * (1 - fraction) / fraction) : 0;
        String left = seconds < 120
                ? seconds + " s"
                : seconds < 7200 ? seconds / 60 + " min" : seconds / 3600 + " h " + seconds % 3600 / 60 + " min";
        return done + " of " + total + " solves, " + (int) (100 * fraction) + " % of the work"
                + (predictable ? ", about " + left + " left" : "");
    }

    /** Writing on an interrupted thread would close Gogo's stream, and the messages that follow would be lost. */
    private void showStatus(String line) {
        if (!line.equals(status) && !Thread.currentThread().isInterrupted()) {
            err.print(CLEAR_LINE + line);
            err.flush();
            status = line;
        }
    }

    synchronized void showTimings() {
        timed = true;
        timing("read the case", Duration.ofNanos(System.nanoTime() - created));
    }

    @Override
    public synchronized void timing(String name, Duration time) {
        stages.merge(name, time, Duration::plus);
    }

    @Override
    public synchronized void close() {
        writing.close();
        showStatus("");
        if (timed) {
            stages.put("whole command", Duration.ofNanos(System.nanoTime() - created));
            stages.put(
                    "since Java started",
                    Duration.ofMillis(ManagementFactory.getRuntimeMXBean().getUptime()));
            stages.forEach((name, time) -> err.printf(Locale.ROOT, "%-20s %8.3f s%n", name, time.toNanos() / 1e9));
        }
    }
}

package org.layerfem.shell.console;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** What a console hands to the next when its bundle is replaced. The launcher keeps it, in types of the JDK. */
final class ShellState {
    /** The lines that have been read. */
    final AtomicInteger line;

    /** The exit status so far. */
    final AtomicInteger status;

    final Map<String, Object> variables;

    /** The functions, as text: Gogo binds a closure to its session. */
    final Map<String, String> functions;

    final AtomicReference<Path> folder;

    /** Whether an earlier console has run. */
    final boolean resumed;

    private final Map<String, Object> kept;

    ShellState(Map<String, Object> kept) {
        this.kept = kept;
        resumed = !kept.isEmpty();
        line = part("line", AtomicInteger::new);
        status = part("status", AtomicInteger::new);
        variables = part("variables", HashMap::new);
        functions = part("functions", HashMap::new);
        folder = part("folder", () -> new AtomicReference<>(Path.of("").toAbsolutePath()));
    }

    /** Something that is made once for the whole shell. */
    @SuppressWarnings("unchecked")
    <T> T part(String name, Supplier<T> first) {
        return (T) kept.computeIfAbsent(name, absent -> first.get());
    }
}

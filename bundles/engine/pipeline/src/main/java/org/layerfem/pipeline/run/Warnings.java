package org.layerfem.pipeline.run;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.layerfem.api.Monitor;

/** The warnings of one request, each once. The monitor hears of each as it arises. Thread-safe. */
public final class Warnings {
    private final Monitor monitor;
    private final Set<String> messages = Collections.synchronizedSet(new LinkedHashSet<>());

    public Warnings(Monitor monitor) {
        this.monitor = monitor;
    }

    public void add(String message) {
        if (messages.add(message)) {
            monitor.warning(message);
        }
    }

    public List<String> all() {
        return List.copyOf(messages);
    }
}

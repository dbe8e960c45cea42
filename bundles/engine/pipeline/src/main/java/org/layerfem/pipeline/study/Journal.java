package org.layerfem.pipeline.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.layerfem.api.Outcome;
import org.layerfem.api.Run;
import org.layerfem.notation.JournalFile;

/** The outcomes of a study in a journal. */
final class Journal implements AutoCloseable {
    private final JournalFile file;

    Journal(Path path, Consumer<String> warn) {
        file = new JournalFile(path, warn);
    }

    Optional<Outcome> find(String fingerprint, Run run) {
        return file.find(fingerprint).filter(fields -> fields.size() == 4).map(fields -> {
            Map<String, Double> settings = new HashMap<>();
            JournalFile.items(fields.get(2))
                    .forEach(item -> settings.put(
                            item.substring(0, item.lastIndexOf('=')),
                            Double.valueOf(item.substring(item.lastIndexOf('=') + 1))));
            return Outcome.finished(
                    run,
                    Long.parseLong(fields.get(0)),
                    JournalFile.items(fields.get(1)).map(Double::valueOf).toList(),
                    settings,
                    JournalFile.items(fields.get(3)).toList());
        });
    }

    void append(String fingerprint, Outcome outcome) {
        file.append(
                fingerprint,
                outcome.run().toString(),
                List.of(
                        Long.toString(outcome.unknowns()),
                        JournalFile.list(outcome.errors().stream().map(Object::toString)),
                        JournalFile.list(outcome.settings().entrySet().stream()
                                .map(entry -> entry.getKey() + "=" + entry.getValue())),
                        JournalFile.list(outcome.warnings().stream())));
    }

    @Override
    public void close() {
        file.close();
    }
}

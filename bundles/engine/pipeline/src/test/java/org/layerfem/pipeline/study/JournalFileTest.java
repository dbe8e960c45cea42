package org.layerfem.pipeline.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.api.Outcome;
import org.layerfem.api.Run;
import org.layerfem.api.Study;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.Problem;

class JournalFileTest {
    private static final Run RUN =
            Study.builder(Problem.builder(1).build()).build().runs().get(0);
    private static final Outcome OUTCOME =
            Outcome.finished(RUN, 9, List.of(0.1 + 0.2), Map.of("mesh.sigma", 4.5), List.of("a, b\tand ε"));

    @TempDir
    Path folder;

    private Journal open() {
        return new Journal(folder.resolve("journal"), Assertions::fail);
    }

    private Optional<Outcome> afterReplacing(String text, String replacement) throws IOException {
        try (Journal journal = open()) {
            journal.append("key", OUTCOME);
        }
        Path file = folder.resolve("journal");
        Files.writeString(file, Files.readString(file).replace(text, replacement));
        try (Journal journal = open()) {
            return journal.find("key", RUN);
        }
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void anEntryComesBackWhole(boolean savedOnWindows) throws IOException {
        Outcome found = afterReplacing("\n", savedOnWindows ? "\r\n" : "\n").orElseThrow();
        assertEquals(OUTCOME.errors(), found.errors());
        assertEquals(OUTCOME.settings(), found.settings());
        assertEquals(OUTCOME.warnings(), found.warnings());
    }

    @Test
    void aDamagedEntryIsPassedOver() throws IOException {
        assertEquals(Optional.empty(), afterReplacing("0.3", "0.4"));
    }

    @ParameterizedTest
    @CsvSource({"my notes, not a layerfem journal", "layerfem-journal 2, newer format"})
    void anyOtherFileIsLeftAlone(String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("journal"), text + "\n");
        assertTrue(assertThrows(InputException.class, this::open).getMessage().contains(message));
        assertEquals(text + "\n", Files.readString(file));
    }
}

package org.layerfem.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layerfem.api.model.InputException;

class OutputFileTest {
    @TempDir
    Path folder;

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    @Test
    void aFailureOrAnInterruptLeavesTheEarlierFileAndNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("u.csv"), "earlier");
        OutputFile output = OutputFile.checked(file);
        assertThrows(
                IOException.class,
                () -> output.write(out -> {
                    out.write("x".repeat(1 << 20));
                    throw new IOException("the disk is full");
                }));
        assertThrows(
                ClosedByInterruptException.class,
                () -> output.write(out -> {
                    Thread.currentThread().interrupt();
                    out.write("x".repeat(1 << 20));
                }));
        assertTrue(Thread.interrupted());
        assertEquals("earlier", Files.readString(file));
        assertEquals(List.of(file), files());
    }

    @Test
    void aLinkIsWrittenThrough() throws IOException {
        Path file = Files.writeString(folder.resolve("u.csv"), "earlier");
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
        OutputFile.checked(link).write(out -> out.write("later"));
        assertEquals("later", Files.readString(file));
        assertTrue(Files.isSymbolicLink(link));
    }

    @Test
    void aDanglingLinkIsFollowedAndALoopIsRefused() throws IOException {
        Path near = Files.createSymbolicLink(folder.resolve("near.csv"), Path.of("far.csv"));
        Path link = Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("sub")).resolve("link.csv"), Path.of("../near.csv"));
        OutputFile.checked(link).write(out -> out.write("new"));
        assertEquals("new", Files.readString(folder.resolve("far.csv")));
        assertTrue(Files.isSymbolicLink(link) && Files.isSymbolicLink(near));

        Path loop = Files.createSymbolicLink(folder.resolve("loop.csv"), Path.of("loop.csv"));
        assertTrue(assertThrows(InputException.class, () -> OutputFile.checked(loop))
                .getMessage()
                .endsWith("its links form a loop"));
    }

    @Test
    void whatCannotBeWrittenIsRefusedBeforehand() {
        assertThrows(InputException.class, () -> OutputFile.checked(folder));
        assertThrows(InputException.class, () -> OutputFile.checked(folder.resolve("missing/u.csv")));
        assertThrows(InputException.class, () -> StudyFormat.of(Path.of("u.vtu")));
    }

    @Test
    void noCsvCellStartsAFormula() {
        assertEquals(
                List.of("'=1+1", "'@a", "' -b", "\"'+a,\"\"b\"\"\"", "a b"),
                Stream.of("=1+1", "@a", "\t-b", "+a,\"b\"", "a\nb")
                        .map(StudyCsv::cell)
                        .toList());
    }

    @Test
    void theDraftsOfKilledProcessesAreRemovedAndNoOtherFile() throws IOException {
        Set<String> kept = Set.of(".layerfem-" + ProcessHandle.current().pid() + "-1f.part", "notes.part");
        for (String name : kept) {
            Files.createFile(folder.resolve(name));
        }
        Files.createFile(folder.resolve(".layerfem-99999999999-1f.part"));
        Files.createFile(folder.resolve(".layerfem-1f.part"));
        OutputFile.checked(folder.resolve("u.csv"));
        assertEquals(kept, Set.of(folder.toFile().list()));
    }
}

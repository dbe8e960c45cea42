package org.layerfem.shell.arguments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layerfem.api.model.InputException;

class FileClaimsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyNameOfAFileIsTakenWithIt(boolean exists) throws IOException {
        Path file = Files.createDirectories(folder.resolve("a/b")).resolveSibling("file");
        Files.createSymbolicLink(folder.resolve("link"), Path.of("a/file"));
        Files.createSymbolicLink(folder.resolve("chain"), Path.of("link"));
        Files.createSymbolicLink(folder.resolve("deep"), Path.of("a/b"));
        if (exists) {
            Files.createLink(folder.resolve("hard"), Files.createFile(file));
        }
        for (String name :
                List.of("a/./file", "a/b/../file", "link", "chain", "deep/../file", exists ? "hard" : "a/file")) {
            FileClaims claims = new FileClaims();
            claims.keep(folder.resolve(name), "the input");
            assertEquals(
                    "output: it would overwrite the input; name another file",
                    assertThrows(InputException.class, () -> claims.write(file, "output"), name)
                            .getMessage());
            // By its spelling alone, deep/../file would be this one.
            claims.write(folder.resolve("file"), "another");

            FileClaims outputs = new FileClaims();
            outputs.write(file, "first");
            assertThrows(InputException.class, () -> outputs.write(folder.resolve(name), "second"), name);
        }
    }
}

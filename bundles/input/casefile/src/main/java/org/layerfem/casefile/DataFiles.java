package org.layerfem.casefile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.layerfem.api.model.InputException;
import org.layerfem.formula.Table;

/** The data files of a case. Each is read once, however many variants of the case use it. Thread-safe. */
final class DataFiles {
    private static final int MAX_MEBIBYTES = 256;

    private record Choice(String file, List<String> columns) {}

    /** Empty for a case that came from another machine, which must not read files here. */
    private final Optional<String> caseName;

    private final Map<String, byte[]> contents = new HashMap<>();
    private final Map<Choice, Table> tables = new HashMap<>();

    /** Those beside a case on this machine. */
    DataFiles(String caseName) {
        this.caseName = Optional.of(caseName);
    }

    DataFiles(Map<String, ByteBuffer> given) {
        caseName = Optional.empty();
        given.forEach((name, buffer) -> {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            contents.put(name, bytes);
        });
    }

    Optional<Path> path(String file) {
        return caseName.map(name -> Path.of(name).resolveSibling(file));
    }

    synchronized ByteBuffer content(String file) {
        return ByteBuffer.wrap(bytes(file)).asReadOnlyBuffer();
    }

    synchronized Table table(String file, List<String> columns) {
        try {
            return tables.computeIfAbsent(new Choice(file, columns), unused -> CsvTable.read(bytes(file), columns));
        } catch (InputException e) {
            throw new InputException("", path(file).map(Path::toString).orElse(file) + ": " + e.reason());
        } catch (InvalidPathException e) {
            throw new InputException("", "'" + file + "' is no name of a file: " + e.getReason());
        }
    }

    private byte[] bytes(String file) {
        return contents.computeIfAbsent(
                file,
                unused -> read(path(file).orElseThrow(() -> new InputException("", "it was not sent with the case"))));
    }

    private static byte[] read(Path file) {
        try {
            if (!Files.isRegularFile(file)) {
                throw new InputException(
                        "",
                        Files.exists(file)
                                ? "it is no plain file"
                                : "there is no such file; its name counts from the folder of the case");
            }
            if (Files.size(file) > MAX_MEBIBYTES << 20) {
                throw new InputException(
                        "", "it is larger than " + MAX_MEBIBYTES + " MiB, which is the limit for a data file");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new InputException(
                    "",
                    "cannot read it: " + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()));
        }
    }
}

package org.layerfem.shell.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.layerfem.api.model.InputException;
import org.layerfem.output.OutputFile;

/** The files that one command uses. They are told apart as the file system does, and not by their names. */
public final class FileClaims {
    private final Map<Object, String> owners = new HashMap<>();

    /** Guards a file, which need not exist yet, against the outputs. */
    public void keep(Path file, String owner) {
        owners.putIfAbsent(identity(file), owner);
    }

    /** Refuses a file that cannot be written, or has another use. */
    public OutputFile write(Path file, String owner) {
        String earlier = owners.putIfAbsent(identity(file), owner);
        if (earlier != null) {
            throw new InputException("", owner + ": it would overwrite " + earlier + "; name another file");
        }
        return OutputFile.checked(file);
    }

    private static Object identity(Path file) {
        try {
            Path path = OutputFile.destination(file);
            if (Files.exists(path)) {
                return Objects.requireNonNullElse(
                        Files.readAttributes(path, BasicFileAttributes.class).fileKey(), path);
            }
            Path folder = path.getParent();
            return folder != null && Files.isDirectory(folder)
                    ? List.of(identity(folder.toRealPath()), String.valueOf(path.getFileName()))
                    : path;
        } catch (IOException e) {
            // Nothing can be written there, and the check of the output says why.
            return file.toAbsolutePath();
        }
    }
}

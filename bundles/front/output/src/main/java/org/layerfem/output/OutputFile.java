package org.layerfem.output;

import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layerfem.api.model.InputException;
import org.osgi.annotation.versioning.ConsumerType;

/** A file that is written whole or not at all: a failure or an interrupt leaves an earlier file as it was. */
public final class OutputFile {
    /** What goes into the file. */
    @ConsumerType
    @FunctionalInterface
    public interface Content {
        /** Writes the text, which is stored as UTF-8. */
        void writeTo(Writer out) throws IOException;
    }

    /** Linux follows no more. */
    private static final int MOST_LINKS = 40;

    /** The name of a draft, with the id of its process. Release 1.1 wrote none. */
    private static final Pattern DRAFT = Pattern.compile("\\.layerfem-(?:(\\d{1,18})-)?\\p{XDigit}+\\.part");

    private final Path target;

    private OutputFile(Path target) {
        this.target = target;
    }

    /**
     * Makes sure, before any computing, that the file can be written.
     *
     * @throws InputException if it cannot
     */
    public static OutputFile checked(Path file) {
        String problem;
        try {
            OutputFile output = new OutputFile(destination(file));
            Path folder = Objects.requireNonNullElse(output.target.getParent(), output.target);
            if (Files.exists(file) && !(Files.isRegularFile(file) && Files.isWritable(file))) {
                problem = Files.isRegularFile(file) ? "it is read-only" : "it is not a plain file";
            } else if (!Files.isDirectory(folder)) {
                problem = "the folder " + folder + " does not exist";
            } else {
                Files.delete(Files.createFile(output.draft()));
                removeAbandonedDrafts(folder);
                return output;
            }
        } catch (IOException e) {
            problem = e instanceof AccessDeniedException
                    ? "permission denied"
                    : e instanceof FileSystemLoopException ? "its links form a loop" : e.toString();
        }
        throw new InputException("", "cannot write " + file + ": " + problem);
    }

    /** The file that writing to this name reaches. Links are followed, also to a file that does not exist yet. */
    public static Path destination(Path file) throws IOException {
        Path path = file.toAbsolutePath();
        for (int links = 0; !Files.exists(path) && Files.isSymbolicLink(path); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemLoopException(file.toString());
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return Files.isRegularFile(path) ? path.toRealPath() : path;
    }

    /** Writes a draft beside the file, and moves it into place once it is complete. */
    public void write(Content content) throws IOException {
        Path draft = draft();
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                takes(channel);
                Writer out = new BufferedWriter(
                        new OutputStreamWriter(Channels.newOutputStream(channel), StandardCharsets.UTF_8), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private Path draft() {
        return target.resolveSibling(".layerfem-" + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    }

    /** Removes the drafts of killed processes. A writer on another machine shows by its lock. */
    private static void removeAbandonedDrafts(Path folder) {
        File[] files = folder.toFile().listFiles((parent, name) -> name.endsWith(".part"));
        for (File file : files == null ? new File[0] : files) {
            Matcher name = DRAFT.matcher(file.getName());
            if (name.matches()
                    && file.isFile()
                    && (name.group(1) == null
                            || ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty())) {
                try (FileChannel channel = FileChannel.open(file.toPath(), StandardOpenOption.WRITE)) {
                    if (takes(channel)) {
                        Files.delete(file.toPath());
                    }
                } catch (IOException e) {
                    // Another user's draft stays.
                }
            }
        }
    }

    /** Some file systems have no locks. Drafts there are never taken for abandoned. */
    private static boolean takes(FileChannel file) {
        try {
            return file.tryLock() != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }

    static <T> T format(Path file, Map<String, T> byEnding) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        String ending = name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
        T format = byEnding.get(ending);
        if (format == null) {
            throw InputException.unknown("--output " + file, "ending", ending, byEnding.keySet());
        }
        return format;
    }

    @Override
    public String toString() {
        return target.toString();
    }
}

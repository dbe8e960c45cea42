package org.layerfem.tests;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** The last release, built once from the git history. */
final class Release {
    static final String VERSION = "1.0.0";

    private static final String COMMIT = "c8a54e9";
    private static final Path ROOT = Product.ROOT.resolve("runtime/tests/target/release-" + VERSION);

    private Release() {}

    /** Its checkout. Without the history the test is skipped, unless LAYERFEM_REQUIRE_RELEASE is set. */
    static synchronized Path checkout() throws IOException {
        boolean known = Program.run(Product.ROOT, "sh", "-c", "git cat-file -e " + COMMIT + "^{commit}")
                        .status()
                == 0;
        Program.assume(
                known,
                "LAYERFEM_REQUIRE_RELEASE",
                "compares with release " + VERSION + ", and needs the git history with commit " + COMMIT);
        // Tests run in several processes.
        try (FileChannel lock = FileChannel.open(
                Files.createDirectories(ROOT).resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            buildOnce();
        }
        return ROOT;
    }

    private static void buildOnce() throws IOException {
        Path built = ROOT.resolve("built");
        if (!Files.exists(built)) {
            Program.run(Product.ROOT, "sh", "-c", "git archive " + COMMIT + " | tar x -C \"$0\"", ROOT)
                    .succeeded();
            Program.run(
                            ROOT,
                            "mvn",
                            "--batch-mode",
                            "--quiet",
                            "-Dquick",
                            "-Dmaven.test.skip",
                            "-Dmaven.repo.local=" + System.getProperty("maven.repository"),
                            "--projects",
                            "runtime/distribution,examples/plugin,examples/embedding",
                            "--also-make",
                            "package")
                    .succeeded();
            Files.createFile(built);
        }
    }

    /** Its installed folder. */
    static Path home() throws IOException {
        return checkout().resolve("runtime/distribution/target/layerfem-%1$s/layerfem-%1$s".formatted(VERSION));
    }

    /** One of its examples, compiled against it. */
    static Path example(String name) throws IOException {
        return checkout().resolve("examples/%1$s/target/layerfem-example-%1$s-%2$s.jar".formatted(name, VERSION));
    }

    static Program layerfem(Path folder, Object... arguments) throws IOException {
        return Program.run(
                folder,
                Stream.concat(Stream.of(home().resolve("bin/layerfem")), Stream.of(arguments))
                        .toArray());
    }
}

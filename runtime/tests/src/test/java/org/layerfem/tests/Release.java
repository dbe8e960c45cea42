package org.layerfem.tests;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** The releases, each built once from the git history. */
enum Release {
    FIRST("1.0.0", "c8a54e9", 12),
    SECOND("1.1.0", "9c3f330", 34);

    final String version;

    /** How many case files it has among its examples and its studies with expected errors. */
    final int cases;

    private final String commit;
    private final Path root;

    Release(String version, String commit, int cases) {
        this.version = version;
        this.commit = commit;
        this.cases = cases;
        root = Product.ROOT.resolve("runtime/tests/target/release-" + version);
    }

    /** Its checkout. Without the history the test is skipped, unless LAYERFEM_REQUIRE_RELEASE is set. */
    synchronized Path checkout() throws IOException {
        boolean known = Program.run(Product.ROOT, "sh", "-c", "git cat-file -e " + commit + "^{commit}")
                        .status()
                == 0;
        Program.assume(
                known,
                "LAYERFEM_REQUIRE_RELEASE",
                "compares with release " + version + ", and needs the git history with commit " + commit);
        // Tests run in several processes.
        try (FileChannel lock = FileChannel.open(
                Files.createDirectories(root).resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            buildOnce();
        }
        return root;
    }

    private void buildOnce() throws IOException {
        Path built = root.resolve("built");
        if (!Files.exists(built)) {
            Program.run(Product.ROOT, "sh", "-c", "git archive " + commit + " | tar x -C \"$0\"", root)
                    .succeeded();
            Program.run(
                            root,
                            "mvn",
                            "--batch-mode",
                            "--quiet",
                            "-Dquick",
                            "-Dmaven.test.skip",
                            "-Dmaven.repo.local=" + System.getProperty("maven.repository"),
                            "--projects",
                            "runtime/distribution,examples/plugin,examples/embedding"
                                    + (this == FIRST ? "" : ",examples/shock"),
                            "--also-make",
                            "package")
                    .succeeded();
            Files.createFile(built);
        }
    }

    /** Its installed folder. */
    Path home() throws IOException {
        return checkout().resolve("runtime/distribution/target/layerfem-%1$s/layerfem-%1$s".formatted(version));
    }

    /** One of its examples, compiled against it. */
    Path example(String name) throws IOException {
        return checkout().resolve("examples/%1$s/target/layerfem-example-%1$s-%2$s.jar".formatted(name, version));
    }

    Program layerfem(Path folder, Object... arguments) throws IOException {
        return Program.run(
                folder,
                Stream.concat(Stream.of(home().resolve("bin/layerfem")), Stream.of(arguments))
                        .toArray());
    }
}

package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive of classes that the first run makes. Java ignores a faulty one in silence, so only its log shows that it is used. */
@Slow
class ClassArchiveTest {
    private static final Path OWN_JAVA = Path.of(System.getProperty("java.home"));
    private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");
    private static final String STORED = "org.layerfem.solver.Elimination source: shared objects file";

    @TempDir
    Path folder;

    @BeforeEach
    void writeCase() throws IOException {
        Files.writeString(folder.resolve("case.toml"), Product.PAPER + "[mesh]\nn = 8\n");
    }

    @Test
    void itIsUsedUnlessTheUserSaysOtherwise() {
        Product.assertContains(STORED, study(Product.HOME, OWN_JAVA, "-Xlog:class+load"));
        assertFalse(
                study(Product.HOME, OWN_JAVA, "-Xlog:class+load -Xshare:off").contains(STORED));
    }

    /** Java 17 stores no class of a jar whose path has a space. */
    @Test
    void aFolderWithASpaceServesToo() throws IOException {
        assertEquals(study(Product.HOME, OWN_JAVA, ""), study(install("with space"), OWN_JAVA, ""));
    }

    private Path install(String name) throws IOException {
        Path home = Files.createDirectory(folder.resolve(name));
        Program.run(home, "tar", "xzf", Product.ARCHIVE, "--strip-components=1").succeeded();
        return home;
    }

    /** The first run finds the archive outdated, and the second makes a new one. */
    private void assertRemade(Path home, Path java) {
        assertFalse(study(home, java, "-Xlog:class+load").contains(STORED));
        Product.assertContains(STORED, study(home, java, "-Xlog:class+load"));
    }

    @Test
    void itIsMadeAgainAfterAJarHasChanged() throws IOException {
        Path home = install("home");
        study(home, OWN_JAVA, "");
        Program.run(home, "touch", "bundles/layerfem-mesh-" + Product.VERSION + ".jar")
                .succeeded();
        assertRemade(home, OWN_JAVA);
    }

    @Test
    void aShimMaySwitchBetweenJavas() throws IOException {
        Optional<Path> newer = neighbourFrom(25);
        assumeTrue(newer.isPresent(), "no Java 25 is installed beside this one");
        Path home = install("home");
        Path shim = Files.createDirectories(folder.resolve("shim/bin")).resolve("java");
        Files.writeString(shim, "#!/bin/sh\nexec '" + newer.get() + "/bin/java' \"$@\"\n")
                .toFile()
                .setExecutable(true);
        // A smaller mesh would not call for vectors.
        Files.writeString(folder.resolve("case.toml"), Product.PAPER + "[mesh]\nn = 192\n");
        String log = study(home, folder.resolve("shim"), "-Xlog:class+load");
        Product.assertContains(STORED, log);
        Product.assertContains("org.layerfem.numerics.VectorKernel source", log);
        Files.writeString(shim, "#!/bin/sh\nexec '" + Program.java() + "' \"$@\"\n");
        assertRemade(home, folder.resolve("shim"));
    }

    private String study(Path home, Path java, String flags) {
        Map<String, String> environment = Map.of("JAVA_HOME", java.toString(), "LAYERFEM_OPTS", flags);
        return new Program(folder, environment, home.resolve("bin/layerfem"), "study", "case.toml")
                .succeeded()
                .out();
    }

    private static Optional<Path> neighbourFrom(int version) throws IOException {
        try (Stream<Path> homes = Files.list(OWN_JAVA.getParent())) {
            return homes.filter(home -> versionOf(home) >= version).findFirst();
        }
    }

    private static int versionOf(Path home) {
        try {
            return VERSION.matcher(Files.readString(home.resolve("release")))
                    .results()
                    .mapToInt(match -> Integer.parseInt(match.group(1)))
                    .findFirst()
                    .orElse(0);
        } catch (IOException notAJava) {
            return 0;
        }
    }
}

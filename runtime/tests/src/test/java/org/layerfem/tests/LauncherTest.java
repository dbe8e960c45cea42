package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The start of a process: locales, Java's flags, and the temporary folder. */
class LauncherTest {
    private static final Path SCRIPT = Product.HOME.resolve("bin/layerfem");

    @TempDir
    Path folder;

    @BeforeEach
    void writeCase() throws IOException {
        Files.writeString(folder.resolve("case.toml"), Product.PAPER + "[mesh]\nn = 8\n");
    }

    private Program withFlags(String flags, Object... arguments) {
        return new Program(
                folder,
                Map.of("LAYERFEM_OPTS", flags),
                Stream.concat(Stream.of(SCRIPT), Stream.of(arguments)).toArray());
    }

    @Test
    void aLocaleThatIsNotInstalledStillReadsNamesBeyondAscii() {
        // The shell spells the name, since the test's own locale may be unable to.
        String script = "d=$(printf '\\303\\234bung'); mkdir $d; mv case.toml $d; exec \"$0\" mesh $d/case.toml";
        Program mesh = new Program(folder, Map.of("LC_ALL", "xx_XX.UTF-8"), "sh", "-c", script, SCRIPT).succeeded();
        Product.assertContains("exponential layer", mesh.out());
    }

    @Test
    void anotherCollectorIsTakenAndAMisspeltFlagRefused() {
        Product.assertContains(
                "Using G1",
                withFlags("-XX:+UseG1GC -Xlog:gc", "--version").succeeded().out());
        withFlags("-xmx8g", "--version").failed(2, "as in -Xmx8g");
        withFlags("8g", "--version").failed(2, "which is no flag");
        withFlags("-XX:+UseG2", "--version").failed(1, "UseG2");
    }

    @Test
    void aCollectorMayBeNamedInAFile() throws IOException {
        Files.writeString(folder.resolve("flags"), "-XX:+UseParallelGC\n");
        Product.assertContains(
                "Using Parallel",
                withFlags("@flags -Xlog:gc", "--version").succeeded().out());
    }

    /** The shim stands for a later Java, which has dropped one tuning flag and is about to drop another. */
    @Test
    void aTuningFlagThatJavaLacksIsSkippedInSilence() throws IOException {
        Path shim = Files.createDirectories(folder.resolve("later/bin")).resolve("java");
        Files.writeString(shim, """
                #!/bin/sh
                for word; do
                  shift
                  case $word in -XX:-UsePerfData) set -- "$@" -XX:+LongGone -XX:-UseBiasedLocking ;; *) set -- "$@" "$word" ;; esac
                done
                exec '%s' "$@"
                """.formatted(Program.java())).toFile().setExecutable(true);
        Program version =
                new Program(folder, Map.of("JAVA_HOME", folder.resolve("later").toString()), SCRIPT, "--version");
        assertEquals("layerfem " + Product.VERSION + "\n", version.succeeded().toString());
    }

    @Test
    void theJarGivesTheSameTableWithoutTheScript() {
        Path jar = Product.HOME.resolve("layerfem.jar");
        Program plain = Program.run(folder, Program.java(), "-jar", jar, "study", "case.toml");
        assertEquals(
                withFlags("", "study", "case.toml").succeeded().out(),
                plain.succeeded().out());
    }

    @Test
    void theNextRunRemovesTheFolderOfAKilledProcessButNotOfALiveOne() throws IOException {
        Path temp = Files.createDirectory(folder.resolve("temp"));
        String flag = "-Djava.io.tmpdir=" + temp;
        try (Program shell = withFlags(flag, "--debug", "shell")) {
            shell.process.getOutputStream().write("echo ready\n".getBytes(StandardCharsets.UTF_8));
            shell.process.getOutputStream().flush();
            shell.awaitOutput("ready");
            List<Path> live = list(temp);
            withFlags(flag, "operators").succeeded();
            assertEquals(live, list(temp));
        }
        assertNotEquals(List.of(), list(temp));
        withFlags(flag, "operators").succeeded();
        assertEquals(List.of(), list(temp));
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.sorted().toList();
        }
    }
}

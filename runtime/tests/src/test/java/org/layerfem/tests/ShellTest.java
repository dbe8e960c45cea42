package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Gogo shell: scripts, pipes and a real terminal. */
class ShellTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeCase() throws IOException {
        Files.writeString(folder.resolve("case.toml"), Product.PAPER + "[mesh]\nn = 8\n");
    }

    private Program script(String text) throws IOException {
        return Program.layerfem(
                folder,
                "shell",
                Files.writeString(folder.resolve("a.gogo"), text).getFileName());
    }

    @Test
    void aScriptHoldsResultsSwapsBundlesAndStopsAtItsFirstFailure() throws IOException {
        new PluginJar().writeTo(folder.resolve("a.jar"));
        new PluginJar().version("2.0.0").writeTo(folder.resolve("b.jar"));
        Program script =
                script("""
                # a comment
                s = fem:solve case.toml --quiet --set space.degree=010 --set=mesh.n=16
                echo unknowns ($s unknowns)
                each [1 2] {
                    echo runs (((study case.toml --quiet --set space.degree=$it) outcomes) size)
                }
                id = install a.jar
                start $id
                update $id b.jar
                operators mesh | grep stranger
                stop org.stranger.stranger
                study case.toml --set mesh.type=stranger
                echo not reached
                """).failed(2, "a.gogo:12: --set mesh.type=stranger: mesh.type: unknown mesh 'stranger'");
        Product.assertContains("unknowns " + 159 * 159 + "\nruns 1\nruns 1\n", script.out());
        Product.assertContains("stranger  [org.stranger.stranger 2.0.0]", script.out());
        assertFalse(script.out().contains("not reached"));
    }

    @Test
    void failuresOfGogosOwnCommandsEndAScriptToo() throws IOException {
        assertEquals(
                "",
                script("install missing.jar\necho not reached")
                        .failed(2, "no such bundle file")
                        .out());
        assertEquals(
                "", script("cd missing\necho not reached").failed(1, "missing").out());
    }

    private Program piped(String text) throws IOException {
        Program shell = Program.start(folder, "shell");
        shell.process.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        return shell.finished();
    }

    @Test
    void theCommandsOfAStoppedBundleAreNotOffered() throws IOException {
        Program shell = piped("""
                stop org.layerfem.pipeline org.apache.felix.gogo.command
                operators
                lb
                start org.layerfem.pipeline
                operators norm
                """).failed(2, "the pipeline is not running; start org.layerfem.pipeline");
        assertFalse(shell.err().contains("did you mean 'lb'"), shell::err);
        Product.assertContains("energy  [org.layerfem.norm", shell.out());
    }

    @Test
    void theJarThatIsNamedWinsAndTheDeployedOneComesBack() throws IOException {
        new PluginJar().named("stranger", 5).splitAt("0.1").writeTo(folder.resolve("deploy/old.jar"));
        new PluginJar().version("2.0.0").splitAt("0.2").writeTo(folder.resolve("newer.jar"));
        new PluginJar().splitAt("0.3").writeTo(folder.resolve("same-version.jar"));
        new PluginJar().named("stranger", 5).inBundle("other").splitAt("0.4").writeTo(folder.resolve("other.jar"));
        Files.writeString(
                folder.resolve("case.toml"), "[problem]\neps = 1\ndomain = [0, 1]\n[mesh]\ntype = 'stranger'\nn = 2");
        String out = script("""
                each [newer.jar same-version.jar other.jar deploy/old.jar] {
                    mesh case.toml --bundle $it
                    mesh case.toml
                    echo
                }
                """).succeeded().out()
                + Program.layerfem(folder, "mesh", "case.toml", "--bundle", "same-version.jar")
                        .succeeded()
                        .out();
        assertEquals(
                List.of("0.2", "0.1", "0.3", "0.1", "0.4", "0.1", "0.1", "0.1", "0.3"),
                Pattern.compile("points in x:\n +0 +(\\S+)")
                        .matcher(out)
                        .results()
                        .map(found -> found.group(1))
                        .toList(),
                out);
    }

    @Test
    void jobsAreListedCancelledAndAwaited() throws IOException {
        Program script = script("""
                study case.toml --set mesh.n=512 --threads 1 &
                echo before; r = study case.toml --quiet & wait 2
                echo runs (($r outcomes) size)
                jobs
                cancel 1
                sleep 1000 &
                study missing.toml &
                wait 4
                echo not reached
                """).failed(1, "a.gogo:8: [4] failed: study missing.toml");
        assertTrue(
                script.out().matches("before\nruns 1\n\\[1] .*: study case.toml --set mesh.n=512 --threads 1\n"),
                script::out);
        for (String line : List.of("[1] cancelled: study", "a.gogo:7: ", "no such file", "[3] cancelled: sleep")) {
            Product.assertContains(line, script.err());
        }
    }

    @Test
    void theDeployFolderIsWatchedAndNothingListens() throws IOException {
        Path jar = Files.createDirectory(folder.resolve("deploy")).resolve("a.jar");
        try (Program shell = Program.start(folder, "shell");
                Program other = Program.start(folder, "study", "case.toml")) {
            AtomicInteger asked = new AtomicInteger();
            Supplier<String> meshes = () -> {
                int start = shell.out().length();
                try {
                    shell.process
                            .getOutputStream()
                            .write(("operators mesh; echo done" + asked.incrementAndGet() + "\n")
                                    .getBytes(StandardCharsets.UTF_8));
                    shell.process.getOutputStream().flush();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                return shell.awaitOutput("done" + asked.get()).out().substring(start);
            };
            assertFalse(meshes.get().contains("stranger"));
            new PluginJar().writeTo(jar);
            Program.await(() -> "the new bundle", () -> meshes.get().contains("org.stranger.stranger 1.0.0"));
            new PluginJar().version("2.0.0").importing("org.absent").writeTo(jar);
            Program.await(
                    () -> "the broken bundle: " + shell.err(),
                    () -> !meshes.get().contains("stranger")
                            && shell.err().contains("org.stranger.stranger 2.0.0 does not resolve"));
            new PluginJar().version("3.0.0").writeTo(jar);
            Program.await(() -> "the mended bundle", () -> meshes.get().contains("org.stranger.stranger 3.0.0"));
            Files.delete(jar);
            Program.await(() -> "the removal", () -> !meshes.get().contains("stranger"));
            assertEquals(List.of(), Sockets.listening(shell.process));
            other.succeeded();
            shell.succeeded();
        }
    }

    @Test
    @Slow
    void aTerminalHasCompletionHistoryAndCtrlC() {
        try (Tmux terminal = new Tmux(folder, "'" + Product.ROOT.resolve("layerfem") + "' shell")) {
            terminal.type("layerfem>");
            terminal.type("layerfem> study case.toml --set mesh.type=shishkin", "stu\tca\t--se\tmesh.ty\tshi\t");
            terminal.type("shishkin mesh, Q3", "Enter");
            terminal.type("install bundles from files", "kept = 42", "Enter", "help install", "Enter");
            terminal.type("[1] running: sleep 1000\nlayerfem>", "sleep 1000 &", "Enter");
            terminal.type("0 of 1 solves", "study case.toml --set mesh.n=512", "Enter");
            terminal.type("cancelled", "C-c");
            terminal.type("leave again to cancel it", "C-d");
            terminal.type("[2] done: study case.toml\nlayerfem> cancel", "study case.toml &", "Enter", "cancel");
            terminal.type("[1] cancelled: sleep 1000", " 1", "Enter");
            terminal.type("still 42", "echo still $kept", "Enter");
            terminal.type("0 of 2 solves", "study case.toml --set mesh.n=128,256 --set solver.type=ejml-lu", "Enter");
            terminal.type("ejml-lu\ncancelled", "C-c");
            terminal.type(
                    "digits so far",
                    "solve " + Product.ROOT.resolve("examples/first.toml") + " --digits 12 --output best.json",
                    "Enter");
            terminal.type("the best solution so far", "C-c");
            terminal.type("flux top");
            Program.await(() -> "the file", () -> Files.exists(folder.resolve("best.json")));
            terminal.type("did you mean 'study'", "stduy", "Enter");
            terminal.type("--tolerance=T", "help solve", "Enter");
            terminal.leave();
            Product.assertContains("echo still $kept", Product.read(folder.resolve(".layerfem_history")));
        }
    }

    @ParameterizedTest
    @CsvSource({"bash, --norc", "zsh, -f"})
    @Slow
    void theUsersOwnShellCompletesToo(String shell, String withoutProfile) throws IOException {
        Assumptions.assumeTrue(
                Program.run(folder, "sh", "-c", "command -v " + shell).status() == 0, "needs " + shell);
        Files.writeString(
                folder.resolve("script"),
                Program.layerfem(folder, "completion", shell).succeeded().out());
        Files.createFile(Files.createDirectory(folder.resolve("my dir")).resolve("it's.toml"));
        try (Tmux terminal = new Tmux(folder, shell + " " + withoutProfile)) {
            terminal.type(
                    "loaded 0", "layerfem() { printf '<%s>' \"$@\"; echo; }; source ./script; echo loaded $?", "Enter");
            terminal.type(
                    "<study><my dir/it's.toml><--format><markdown><--resume><case.toml>",
                    "layerfem stu\tmy\t\t--for\tm\t--res\tca\t",
                    "Enter");
            terminal.type("<new><mesh><--quiet>", "layerfem ne\tme\t--q\t", "Enter");
        }
    }
}

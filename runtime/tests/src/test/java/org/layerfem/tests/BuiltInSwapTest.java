package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the shell, layerfem's own bundles update like any other. Each update is judged by what the code then does. */
class BuiltInSwapTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeCase() throws IOException {
        Files.writeString(folder.resolve("case.toml"), Product.PAPER + "[mesh]\nn = 8\n");
    }

    private static Path shipped(Path home, String bundle) {
        return home.resolve("bundles/layerfem-" + bundle + "-" + Product.VERSION + ".jar");
    }

    private static Program send(Program shell, String lines) throws IOException {
        shell.process.getOutputStream().write(lines.getBytes(StandardCharsets.UTF_8));
        shell.process.getOutputStream().flush();
        return shell;
    }

    private Program piped(String lines) throws IOException {
        return send(Program.start(folder, "shell"), lines).finished();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            solver   | operators solver                          | Multifrontal
            formula  | study case.toml --set 'problem.source=2p' | write
            api      | study case.toml --set mesh.type=shiskin   | did you mean
            pipeline | study case.toml --set mesh.n=20000        | of memory
            output   | study case.toml --format latex             | tabular
            shell    | help                                      | what is installed
            """)
    void anUpdateRunsTheNewCodeAndKeepsTheSession(String bundle, String command, String text) throws IOException {
        String changed = text.toUpperCase(Locale.ROOT);
        ChangedJar.write(shipped(Product.HOME, bundle), text, changed, folder.resolve("new.jar"));
        Program before = piped(command + "\n");
        assertFalse(before.toString().contains(changed));
        Program after =
                piped("kept = 42\nsay = { echo $it $kept }\n%s\nupdate org.layerfem.%s new.jar\n%1$s\nsay still\n"
                        .formatted(command, bundle));
        Product.assertContains(changed, after);
        Product.assertContains("still 42", after.out());
        assertEquals(before.status(), after.status(), after::toString);
    }

    @Test
    void aJarThatIsChangedInPlaceCountsFromItsUpdateOn() throws IOException {
        Path home = Files.createDirectory(folder.resolve("my home"));
        Program.run(home, "tar", "xzf", Product.ARCHIVE, "--strip-components=1").succeeded();
        Path jar = shipped(home, "solver");
        try (Program shell =
                new Program(folder, Map.of(), Program.java(), "-jar", home.resolve("layerfem.jar"), "shell")) {
            send(shell, "echo ready\n").awaitOutput("ready");
            Files.move(
                    ChangedJar.write(jar, "Multifrontal", "MULTIFRONTAL", folder.resolve("new.jar")),
                    jar,
                    StandardCopyOption.REPLACE_EXISTING);
            String old = send(shell, "operators solver; echo first\n")
                    .awaitOutput("first")
                    .out();
            assertFalse(old.contains("MULTIFRONTAL") || old.contains("9.9.9"), old);
            send(shell, "update org.layerfem.solver; operators solver\n").succeeded();
            Product.assertContains("MULTIFRONTAL", shell.out());
            Product.assertContains("[org.layerfem.solver 9.9.9]", shell.out());
        }
    }

    @Test
    void aJournalKnowsTheVersionOfALibrary() throws IOException {
        ChangedJar.write(shipped(Product.HOME, "formula"), "write", "WRITE", folder.resolve("new.jar"));
        String study = "study case.toml --resume journal\n";
        piped(study + study + "update org.layerfem.formula new.jar\n" + study + study)
                .succeeded();
        assertEquals(3, Files.readAllLines(folder.resolve("journal")).size());
    }

    @Test
    void felixsCommandsTakeIdsAndNames() throws IOException {
        Program shell = piped(
                        "headers 13\nfelix:stop 13\nfelix:refresh 13\nfelix:stop org.layerfem.stepping\nfelix:start 13\nfelix:refresh\noperators stepper\n")
                .succeeded();
        Product.assertContains("Bundle-SymbolicName = org.layerfem.stepping", shell.out());
        Product.assertContains("esdirk4", shell.out());
    }

    @Test
    void anUpdateThatWouldEndAJobIsRefused() throws IOException {
        piped("sleep 1000 &\nupdate org.layerfem.formula\n").failed(2, "'wait' for them first");
    }

    @Slow
    @ParameterizedTest
    @ValueSource(strings = {"update ID", "felix:refresh ID"})
    void theShellOutlivesItForEveryBundle(String change) throws IOException {
        List<String> ids = IntStream.rangeClosed(
                        1, Product.HOME.resolve("bundles").toFile().list().length)
                .mapToObj(Integer::toString)
                .toList();
        Program shell = piped(ids.stream()
                .map(id -> change.replace("ID", id) + "\nstudy case.toml --quiet\necho " + id + "\n")
                .collect(Collectors.joining()));
        assertEquals(ids, shell.succeeded().out().lines().toList());
    }
}

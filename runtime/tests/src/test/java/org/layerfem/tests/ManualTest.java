package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands in the manual's {@code sh} blocks, and every example, run as they stand. */
@Slow
class ManualTest {
    private static final Pattern BLOCK =
            Pattern.compile("(?:<!-- (file|output) ?(\\S*) -->\\n)?```(\\w+)\\n(.*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    @BeforeEach
    void lookLikeACheckout() throws IOException {
        for (String name : List.of("layerfem", "examples", "runtime")) {
            Files.createSymbolicLink(folder.resolve(name), Product.ROOT.resolve(name));
        }
    }

    private static List<String> files(String subfolder, String ending) {
        return Stream.of(Product.ROOT.resolve(subfolder).toFile().list())
                .filter(name -> name.endsWith(ending))
                .map(name -> subfolder + "/" + name)
                .sorted()
                .toList();
    }

    static Stream<String> pages() {
        return Stream.concat(Stream.of("README.md"), files("docs", ".md").stream());
    }

    /** A block marked "file NAME" is saved first. Each line of one marked "output" must be among what the commands printed. */
    @ParameterizedTest
    @MethodSource("pages")
    void commandsWorkAndOutputIsReal(String page) throws IOException {
        String text = Product.read(Product.ROOT.resolve(page));
        String printed = "";
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            if ("file".equals(block.group(1))) {
                Path file = folder.resolve(block.group(2));
                Files.createDirectories(file.getParent());
                Files.writeString(file, block.group(4));
            } else if ("output".equals(block.group(1))) {
                for (String line : block.group(4)
                        .lines()
                        .filter(shown -> !shown.equals("..."))
                        .toList()) {
                    assertTrue(isAmong(line, printed), "expected \"" + line + "\" in:\n" + printed);
                }
            } else if (block.group(3).equals("sh")) {
                if (block.group(4).contains("python3 ")) {
                    Program.require("python3", "command -v python3");
                }
                Map<String, String> maven =
                        block.group(4).contains("mvn ") ? PluginProjectTest.isolatedMaven(folder) : Map.of();
                // This test is a part of that command.
                printed = new Program(folder, maven, "sh", "-ec", block.group(4).replace("mvn verify", "true"))
                        .succeeded()
                        .toString();
            }
        }
    }

    /** A number with a bar may differ as it does between machines. */
    private static boolean isAmong(String shown, String printed) {
        String words = Barred.TEXT.matcher(shown).replaceFirst("");
        return printed.contains(shown)
                || Barred.find(shown).stream()
                        .anyMatch(number -> printed.lines()
                                .filter(line -> Barred.TEXT
                                        .matcher(line)
                                        .replaceFirst("")
                                        .equals(words))
                                .flatMap(line -> Barred.find(line).stream())
                                .anyMatch(number::agreesWith));
    }

    @Test
    void onlyRoundingIsForgiven() {
        assertTrue(isAmong("mean   0.57431 ± 2e-5", "max    1\nmean   0.574321 ± 9e-6"));
        assertFalse(isAmong("mean   0.57431 ± 2e-5", "mean   0.57435 ± 2e-5"));
        assertFalse(isAmong("mean   0.57431 ± 2e-5", "mean   0.5743 ± 2e-4"));
        assertFalse(isAmong("mean   0.57431 ± 2e-5", "max    0.57431 ± 2e-5"));
    }

    /** The paper's study runs in full from the README, and the gallery's examples in {@link KnownAnswersTest}. */
    @Test
    void everyExampleRuns() throws IOException {
        List<String> script = new ArrayList<>();
        files("examples", ".toml").stream()
                .filter(name ->
                        !name.endsWith("published.toml") && Gallery.of(name).isEmpty())
                .forEach(name -> script.add((name.endsWith("sweep.toml") ? "study " : "solve ") + name));
        int cases = script.size();
        String out = Program.layerfem(folder, "shell", Files.write(folder.resolve("all.gogo"), script))
                .succeeded()
                .out();
        assertEquals(
                cases,
                out.lines()
                        .filter(line -> line.startsWith("estimate") || line.startsWith("  max "))
                        .count());
        files("examples", ".gogo")
                .forEach(name -> Program.layerfem(folder, "shell", name).succeeded());
    }
}

package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.layerfem.api.CaseText;
import org.layerfem.api.Pipeline;
import org.layerfem.api.Solution;
import org.layerfem.api.Study;
import org.layerfem.api.StudyResult;
import org.layerfem.api.operator.Operator;
import org.layerfem.casefile.CaseFile;
import org.layerfem.output.StudyFormat;
import org.layerfem.runtime.Layerfem;

/** The built product: its folders, and one embedded runtime for the tests that leave it as it is. */
final class Product {
    static final Path ROOT = Path.of(System.getProperty("layerfem.root")).normalize();
    static final String VERSION = System.getProperty("layerfem.version");
    /** Whether every test runs, with all seeds. */
    static final boolean FULL = Boolean.getBoolean("layerfem.full");

    static final Path ARCHIVE = ROOT.resolve("runtime/distribution/target/layerfem-" + VERSION + ".tar.gz");
    static final Path HOME = ARCHIVE.resolveSibling("layerfem-" + VERSION + "/layerfem-" + VERSION);
    static final Path CASES = ROOT.resolve("runtime/tests/src/test/resources/cases");
    static final Path PUBLISHED = ROOT.resolve("examples/published.toml");

    /** The paper's problem, with every choice left to the defaults. */
    static final String PAPER = """
            [define]
            outflow = "(exp(-x/eps) - exp(-1/eps)) / (1 - exp(-1/eps))"
            walls = "(1 - exp(-y/sqrt(eps))) * (1 - exp(-(1 - y)/sqrt(eps))) / (1 - exp(-1/sqrt(eps)))"
            [problem]
            eps = 1e-6
            convection = ["x - 2", "0"]
            reaction = "3/2"
            exact = "(cos(pi*x/2) - outflow) * walls"
            """;

    private static Layerfem shared;

    private Product() {}

    static synchronized Layerfem runtime() {
        if (shared == null) {
            shared = Layerfem.start();
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    static Pipeline pipeline() {
        return runtime().pipeline();
    }

    static <T extends Operator> T operator(Class<T> service, String name) {
        return runtime().operators(service).stream()
                .filter(operator -> operator.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static Study parse(String text, String... overrides) {
        return CaseFile.parse(new CaseText("case.toml", text, List.of(overrides)))
                .study();
    }

    static StudyResult study(String text, String... overrides) {
        StudyResult result = pipeline().study(parse(text, overrides));
        result.outcomes().forEach(outcome -> assertEquals(Optional.empty(), outcome.failure()));
        return result;
    }

    static Solution solve(String text, String... overrides) {
        return pipeline().solve(parse(text, overrides));
    }

    static List<Double> errors(StudyResult result) {
        return result.outcomes().stream()
                .flatMap(outcome -> outcome.errors().stream())
                .toList();
    }

    static String write(StudyResult result, StudyFormat format) {
        StringWriter text = new StringWriter();
        try {
            format.write(result, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void assertContains(String part, Object whole) {
        assertTrue(whole.toString().contains(part), () -> "expected \"" + part + "\" in:\n" + whole);
    }

    static void assertClose(List<Double> expected, List<Double> actual, double relative) {
        assertEquals(expected.size(), actual.size());
        for (int k = 0; k < expected.size(); k++) {
            assertEquals(expected.get(k), actual.get(k), relative * Math.abs(expected.get(k)), "value " + k);
        }
    }
}

package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layerfem.runtime.Layerfem;

/** The embedding examples: in a plain program, on Equinox and on Karaf. Each solves the duct problem. */
class EmbeddingTest {
    private static final Path DOWNLOADS = Product.ROOT.resolve("runtime/tests/target/dependency");

    @TempDir
    Path folder;

    private static Path example(String name) {
        return Product.ROOT.resolve(
                "examples/%1$s/target/layerfem-example-%1$s-%2$s.jar".formatted(name, Product.VERSION));
    }

    static void assertMean(Program program) {
        Matcher mean = Pattern.compile("mean (\\S+), estimate")
                .matcher(program.awaitOutput(", estimate").out());
        assertTrue(mean.find());
        assertEquals(0.49388273, Double.parseDouble(mean.group(1)), 1e-5);
    }

    /** It ends by itself, so no thread holds it, and it runs without the vector module. */
    @Test
    void aPlainProgramLeavesNoFileBehind() {
        assertMean(Program.run(
                        folder,
                        Program.java(),
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        "org.layerfem.example.embedding.Duct")
                .succeeded());
        assertArrayEquals(new String[0], folder.toFile().list());
    }

    @Test
    void closingLeavesNoThreadBehind() throws InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (Layerfem layerfem = Layerfem.start()) {
            layerfem.install(example("plugin"));
            assertTrue(layerfem.pipeline()
                    .study(Product.parse(Product.PAPER, "mesh.n=8,16", "study.interpolators=chebyshev"))
                    .succeeded());
        }
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!before.contains(thread)) {
                // A thread that has done its work may take a moment to end.
                thread.join(5000);
                assertFalse(thread.isAlive(), thread::getName);
            }
        }
    }

    @Test
    @Slow
    void theCoreFeatureRunsOnEquinox() {
        Stream<String> core = Product.read(
                        Product.ROOT.resolve("features/lists/target/classes/org/layerfem/features/core.txt"))
                .lines()
                .map(name -> Product.HOME.resolve("bundles/" + name).toUri() + "@2:start");
        String bundles = Stream.concat(core, Stream.of(example("component").toUri() + "@3:start"))
                .collect(Collectors.joining(","));
        try (Program equinox = new Program(
                folder,
                Map.of(),
                Program.java(),
                "-Dosgi.bundles=" + bundles,
                "-Declipse.ignoreApp=true",
                "-Dosgi.noShutdown=true",
                "-jar",
                DOWNLOADS.resolve("org.eclipse.osgi.jar"),
                "-configuration",
                folder,
                "-consoleLog")) {
            assertMean(equinox);
        }
    }

    @Test
    @Slow
    void theFeaturesFileRunsOnKaraf() throws IOException {
        Program.run(folder, "tar", "xzf", DOWNLOADS.resolve("apache-karaf.tar.gz"), "--strip-components=1")
                .succeeded();
        Path application = Files.writeString(folder.resolve("application.xml"), """
                <features name="application" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
                  <feature name="application"><feature>layerfem-shell</feature><bundle>%s</bundle></feature>
                </features>
                """.formatted(
                        example("component").toUri()));
        // No ssh, no management, no shutdown port and no remote repository.
        Files.writeString(folder.resolve("etc/org.apache.karaf.features.cfg"), """
                featuresRepositories = mvn:org.apache.karaf.features/framework/4.4.10/xml/features, mvn:org.apache.karaf.features/standard/4.4.10/xml/features, mvn:org.layerfem/layerfem-features/%s/xml/features, %s
                featuresBoot = framework, shell, application
                """.formatted(
                        Product.VERSION, application.toUri()));
        Files.writeString(folder.resolve("etc/org.ops4j.pax.url.mvn.cfg"), """
                org.ops4j.pax.url.mvn.offline = true
                org.ops4j.pax.url.mvn.repositories =
                org.ops4j.pax.url.mvn.useFallbackRepositories = false
                org.ops4j.pax.url.mvn.localRepository = %s
                org.ops4j.pax.url.mvn.defaultRepositories = %s@id=system, %s@id=layerfem, %s@id=libraries
                """.formatted(
                        folder.resolve("local"),
                        folder.resolve("system").toUri(),
                        Product.HOME.resolve("repository").toUri(),
                        Path.of(System.getProperty("maven.repository")).toUri()));
        Files.writeString(
                folder.resolve("etc/custom.properties"), "\nkaraf.shutdown.port = -1\n", StandardOpenOption.APPEND);
        try (Program karaf = new Program(
                folder,
                Map.of("JAVA_HOME", System.getProperty("java.home"), "KARAF_EXEC", "exec"),
                folder.resolve("bin/karaf"),
                "server")) {
            Path log = folder.resolve("data/log/karaf.log");
            Supplier<String> logged = () -> Files.exists(log) ? Product.read(log) : "";
            Program.await(
                    () -> karaf + logged.get(),
                    () -> karaf.out().contains("mean") || logged.get().contains("ERROR"));
            assertFalse(logged.get().contains("ERROR"), logged);
            assertMean(karaf);
        }
    }
}

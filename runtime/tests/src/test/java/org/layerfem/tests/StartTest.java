package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A small study is mostly start-up. Java's log of classes shows what it has paid for. */
class StartTest {
    @TempDir
    Path folder;

    @Test
    void aSmallStudyLoadsNothingThatIsSlowToStart() throws IOException {
        Files.writeString(folder.resolve("case.toml"), Product.PAPER + "[mesh]\nn = 16\n");
        Map<String, String> logging = Map.of("LAYERFEM_OPTS", "-Xlog:class+load");
        String log = new Program(folder, logging, Product.HOME.resolve("bin/layerfem"), "study", "case.toml")
                .succeeded()
                .out();
        Product.assertContains("org.layerfem.numerics.ScalarKernel source", log);
        for (String slow : List.of("runtime.ObjectMethods", "felix.scr.", "vector.DoubleVector", "javax.xml.")) {
            assertFalse(log.contains(slow), slow + " was loaded");
        }
        Product.assertContains("org.layerfem.solver.Dissection$Task$Lambda$", log);
    }

    /** The build writes them, and Java verifies a class only when it is first used. */
    @Test
    void everyShippedLambdaPassesJavasVerifier() throws Exception {
        List<URL> path = new ArrayList<>(
                List.of(Product.HOME.resolve("layerfem.jar").toUri().toURL()));
        List<String> lambdas = new ArrayList<>();
        for (File jar : Product.HOME.resolve("bundles").toFile().listFiles()) {
            path.add(jar.toURI().toURL());
            try (ZipFile zip = new ZipFile(jar)) {
                zip.stream()
                        .map(entry -> entry.getName().replace('/', '.').replaceAll("\\.class$", ""))
                        .filter(name -> name.contains("$Lambda$"))
                        .forEach(lambdas::add);
            }
        }
        assertFalse(lambdas.isEmpty());
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            for (String name : lambdas) {
                Class<?> lambda = Class.forName(name, true, loader);
                assertNotEquals(lambda, lambda.getNestHost(), "its nest does not admit it");
            }
        }
    }
}

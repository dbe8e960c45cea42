package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.api.Outcome;
import org.layerfem.api.Study;
import org.layerfem.api.StudyResult;
import org.layerfem.api.model.InputException;
import org.layerfem.api.operator.OperatorKind;
import org.layerfem.runtime.Layerfem;
import org.osgi.framework.Bundle;

/** Bundles that come, change and go in a real Felix while studies run. */
class HotSwapTest {
    private static final String SMOOTH =
            "[problem]\neps = 1\nexact = \"exp(2*x + y)\"\n[mesh]\ntype = \"uniform\"\nn = [2, 4, 6, 8]\n[space]\ndegree = 1";

    @TempDir
    Path folder;

    private final Layerfem layerfem = Layerfem.start();
    private final Study study = Product.parse(SMOOTH);

    @AfterEach
    void stop() {
        layerfem.close();
    }

    private StudyResult run() {
        return layerfem.pipeline().study(study);
    }

    private static String meshSource(StudyResult result) {
        return result.operators().stream()
                .filter(operator -> operator.kind() == OperatorKind.MESH)
                .map(operator -> operator.bundle() + " " + operator.version())
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aHigherRankingOverridesABuiltInWhichThenReturns() throws Exception {
        List<Double> builtIn = Product.errors(run());
        Bundle override = layerfem.install(
                new PluginJar().named("uniform", 5).splitAt("0.3").writeTo(folder.resolve("a.jar")));
        assertNotEquals(builtIn, Product.errors(run()));
        override.stop();
        assertEquals(builtIn, Product.errors(run()));
    }

    @Test
    void useAfterClosingSaysSo() {
        layerfem.close();
        Product.assertContains("is closed", assertThrows(IllegalStateException.class, this::run));
        Product.assertContains(
                "is closed",
                assertThrows(
                        IllegalStateException.class, () -> layerfem.pipeline().solve(study)));
        Product.assertContains(
                "is closed",
                assertThrows(IllegalStateException.class, () -> layerfem.install(folder.resolve("a.jar"))));
    }

    @Test
    void anEqualRankingDoesNotAndIsReported() throws Exception {
        layerfem.install(new PluginJar().named("uniform", 0).splitAt("0.3").writeTo(folder.resolve("a.jar")));
        assertEquals("org.layerfem.mesh " + Product.VERSION, meshSource(run()));
        Product.assertContains("org.stranger.uniform 1.0.0 is hidden", run().warnings());
    }

    @Test
    void aSolverThatRefusesAnOptionEndsTheStudyAsBadInput() throws Exception {
        layerfem.install(new PluginJar()
                .solving("throw settings.refuse(\"sweeps\", \"must be even\");")
                .writeTo(folder.resolve("a.jar")));
        Study refused = Product.parse(SMOOTH, "solver.type=stranger", "solver.sweeps=3");
        assertEquals(
                "solver.sweeps",
                assertThrows(InputException.class, () -> layerfem.pipeline().study(refused))
                        .key());
        assertEquals(
                "solver.sweeps",
                assertThrows(InputException.class, () -> layerfem.pipeline().solve(refused))
                        .key());
    }

    @Test
    @Slow
    void twoHundredSwapsUnderConcurrentStudiesMixNothingAndLeakNothing() throws Exception {
        List<Path> jars = List.of(
                new PluginJar()
                        .named("uniform", 5)
                        .version("1.0.0")
                        .splitAt("0.3")
                        .writeTo(folder.resolve("a.jar")),
                new PluginJar()
                        .named("uniform", 5)
                        .version("2.0.0")
                        .splitAt("0.6")
                        .writeTo(folder.resolve("b.jar")));
        Map<String, List<Double>> expected = new HashMap<>(Map.of(meshSource(run()), Product.errors(run())));
        Bundle bundle = layerfem.install(jars.get(0));
        expected.put(meshSource(run()), Product.errors(run()));
        bundle.update(Files.newInputStream(jars.get(1)));
        expected.put(meshSource(run()), Product.errors(run()));
        assertEquals(3, Set.copyOf(expected.values()).size());

        AtomicBoolean swapping = new AtomicBoolean(true);
        List<StudyResult> results = new CopyOnWriteArrayList<>();
        Supplier<CompletableFuture<Void>> user = () -> CompletableFuture.runAsync(
                () -> {
                    while (swapping.get()) {
                        results.add(run());
                    }
                },
                task -> new Thread(task).start());
        CompletableFuture<Void> users = CompletableFuture.allOf(user.get(), user.get(), user.get());
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        for (int swap = 0; swap < 200; swap++) {
            loaders.add(
                    new WeakReference<>(bundle.loadClass("stranger.Stranger").getClassLoader()));
            bundle.update(Files.newInputStream(jars.get(swap % 2)));
            int before = results.size();
            Program.await(() -> "a study", () -> results.size() > before || users.isDone());
        }
        swapping.set(false);
        users.get();
        bundle.uninstall();

        for (StudyResult result : results) {
            List<Double> right = expected.get(meshSource(result));
            for (Outcome outcome : result.outcomes()) {
                outcome.failure()
                        .ifPresentOrElse(
                                reason -> Product.assertContains("org.stranger.uniform", reason),
                                () -> assertEquals(
                                        right.get(outcome.run().index()),
                                        outcome.errors().get(0)));
            }
        }
        assertTrue(results.stream()
                        .filter(StudyResult::succeeded)
                        .map(HotSwapTest::meshSource)
                        .distinct()
                        .count()
                >= 2);
        // The results are still held, and must not keep a class loader alive.
        Program.await(
                () -> loaders.stream().filter(loader -> loader.get() != null).count() + " class loaders to go", () -> {
                    System.gc();
                    return loaders.stream().allMatch(loader -> loader.get() == null);
                });
        assertTrue(results.size() >= 200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.5 | out of order
            Double.NaN | not a number
            (settings.n() / (settings.n() - 4) * 0 + 0.5) | ArithmeticException
            """)
    void nonsenseIsBlamedOnItsBundle(String share, String cause) throws Exception {
        layerfem.install(new PluginJar().named("uniform", 5).splitAt(share).writeTo(folder.resolve("a.jar")));
        String failure = run().outcomes().get(1).failure().orElseThrow();
        Product.assertContains("mesh 'uniform' of bundle org.stranger.uniform 1.0.0 failed", failure);
        Product.assertContains(cause, failure);
    }
}

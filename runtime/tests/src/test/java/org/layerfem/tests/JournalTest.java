package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.api.Execution;
import org.layerfem.api.Monitor;
import org.layerfem.api.Pipeline;
import org.layerfem.api.Study;
import org.layerfem.api.StudyResult;
import org.layerfem.output.StudyFormat;
import org.layerfem.runtime.Layerfem;
import org.osgi.framework.Bundle;

/** {@code study --resume}. */
class JournalTest {
    @TempDir
    Path folder;

    private final AtomicInteger solves = new AtomicInteger();

    private StudyResult resume(Pipeline pipeline, String... overrides) {
        solves.set(0);
        Monitor counter = new Monitor() {
            @Override
            public void timing(String stage, Duration time) {
                solves.addAndGet(stage.equals("mesh") ? 1 : 0);
            }
        };
        Study study =
                Product.parse(Product.PAPER + "[mesh]\nn = [4, 8]\ntype = \"uniform\"\n[space]\ndegree = 1", overrides);
        return pipeline.study(
                study,
                Execution.defaults().withJournal(folder.resolve("journal")).withMonitor(counter));
    }

    private StudyResult resume(String... overrides) {
        return resume(Product.pipeline(), overrides);
    }

    @Test
    void aJournalCutAnywhereGivesTheSameResult() throws IOException {
        String unbroken = Product.write(resume(), StudyFormat.JSON);
        byte[] whole = Files.readAllBytes(folder.resolve("journal"));
        for (int length = 0; length <= whole.length; length += length < 22 || length > whole.length - 24 ? 1 : 23) {
            Files.write(folder.resolve("journal"), Arrays.copyOf(whole, length));
            assertEquals(unbroken, Product.write(resume(), StudyFormat.JSON));
            assertEquals(unbroken, Product.write(resume(), StudyFormat.JSON));
            assertEquals(0, solves.get());
        }
    }

    @Test
    void aDamagedNumberIsNotBelieved() throws IOException {
        List<Double> errors = Product.errors(resume());
        Path journal = folder.resolve("journal");
        Files.writeString(journal, Product.read(journal).replace(errors.get(0).toString(), "0.125"));
        assertEquals(errors, Product.errors(resume()));
        assertEquals(1, solves.get());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            title=another | 0
            mesh.n=4,8,12 | 1
            problem.eps=1e-6,1e-5 | 2
            define.walls=y*(1-y) | 2
            problem.gamma=2 | 2
            boundary.top=neumann | 2
            boundary.top=[{flux = 0, where = "x < 0.5"}, 0] | 2
            problem.diffusion=1e-6*(1 + x) | 2
            problem.conservative=true | 2
            problem.holes=[[[0.5,1],[0.5,1]]] | 2
            problem.point_sources={at = [0.5, 0.5], strength = 1} | 2
            layers.left=none | 2
            stabilisation.delta_interior=1/n | 2
            study.norms=l2 | 2
            solver.type=ejml-lu | 2
            """)
    void anEntryServesOnlyTheSameSolve(String change, int repeated) {
        resume();
        resume(change);
        assertEquals(repeated, solves.get());
    }

    @Test
    void anotherVersionOfAnOperatorIsAnotherSolve() throws Exception {
        try (Layerfem layerfem = Layerfem.start()) {
            Bundle bundle = layerfem.install(new PluginJar().writeTo(folder.resolve("a.jar")));
            resume(layerfem.pipeline(), "mesh.type=stranger");
            bundle.update(Files.newInputStream(new PluginJar().version("1.0.1").writeTo(folder.resolve("b.jar"))));
            resume(layerfem.pipeline(), "mesh.type=stranger");
            assertEquals(2, solves.get());
        }
    }

    /** A journal as release 1.0.0 wrote it. Later releases must read it, though they need not reuse its numbers. */
    @Test
    void formatOneIsRead() throws IOException {
        Files.copy(Product.CASES.resolveSibling("format-1.journal"), folder.resolve("journal"));
        assertTrue(resume().succeeded());
        assertEquals(Product.VERSION.equals("1.0.0") ? 0 : 2, solves.get());
    }

    @Test
    void aKilledStudyResumes() throws IOException {
        String text = Product.PAPER
                + "[mesh]\nn = [16, 32, 48, 64]\ntype = [\"shishkin\", \"bakhvalov\"]\n[space]\ndegree = [1, 2, 3]";
        Object[] command = {"study", Files.writeString(folder.resolve("case.toml"), text), "--resume", "journal"};
        Path journal = folder.resolve("journal");
        try (Program first = Program.start(folder, command)) {
            Program.await(
                    first::toString,
                    () -> Files.exists(journal) && Product.read(journal).lines().count() > 3);
        }
        assertTrue(Product.read(journal).lines().count() < 25);
        assertEquals(
                Product.write(Product.study(text, "title=case.toml"), StudyFormat.TABLE),
                Program.layerfem(folder, command).succeeded().out());
    }
}

package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layerfem.output.StudyFormat;

/** A large and a small worker that live through all that the studies do to them. */
@Slow
class WorkersTest {
    /** The first solve that finds no file {@code busy} makes it, and ends only when it is cancelled. */
    private static final String ENDLESS_ONCE = """
            if (new java.io.File("busy").mkdir()) {
                while (true) { parallel.checkCancelled(); java.util.concurrent.locks.LockSupport.parkNanos(10_000_000); }
            }
            throw settings.refuse("sweeps", "must be even");""";

    @TempDir
    static Path folder;

    private static Program large;
    private static Program small;

    @BeforeAll
    static void start() throws IOException {
        small = new Program(
                folder, Map.of("LAYERFEM_OPTS", "-Xmx100m"), Product.ROOT.resolve("layerfem"), "worker", "--port", "0");
        new PluginJar().solving(ENDLESS_ONCE).writeTo(folder.resolve("deploy/solver.jar"));
        large = Program.start(folder, "worker", "--port", "0");
    }

    @AfterAll
    static void stop() {
        large.close();
        small.close();
    }

    @Test
    void aStudyConnectsAgainAndItsWorkerDropsWhatNobodyWaitsFor() throws IOException {
        Files.writeString(
                folder.resolve("endless.toml"), "[problem]\neps = 1\n[solver]\ntype = \"stranger\"\nsweeps = 3");
        Path busy = folder.resolve("busy");
        String address = ClusterTest.address(large);
        try (Program killed = Program.start(folder, "study", "endless.toml", "--cluster", address)) {
            Program.await(killed::toString, () -> Files.exists(busy));
        }
        Files.delete(busy);
        try (Relay relay = new Relay(Integer.parseInt(address.replaceFirst(".*:", "")));
                Program study = Program.start(folder, "study", "endless.toml", "--cluster", relay.address())) {
            Program.await(study::toString, () -> Files.exists(busy));
            relay.cut();
            study.failed(2, "endless.toml:5: solver.sweeps: must be even");
            Product.assertContains("worker " + relay.address() + ": the connection was lost", study.err());
        }
    }

    @Test
    void everyKindOfProblemGetsTheLocalNumbersFromAWorkerThatIsLargeEnough() throws IOException {
        String rest = "\n[mesh]\nn = 8\n[space]\ndegree = 2\n[study]\nestimates = \"double-mesh\"";
        List<String> cases = List.of(
                """
                [problem]
                eps = 0.1
                domain = [0, 1]
                convection = "u"
                initial = "sin(pi*x)"
                [time]
                end = 0.1
                steps = [2, 4]""" + rest, """
                [problem]
                diffusion = [[2, 1], [1, 1]]
                holes = [[[0.5, 1], [0, 0.5]]]
                point_sources = [{ at = [0.25, 0.75], strength = 1 }]""" + rest, """
                [problem]
                eps = 0.1
                coordinates = "cylindrical"
                source = "2 + sin(2*pi*y) - u^2"
                [boundary]
                bottom = "periodic"
                top = "periodic\"""" + rest, Product.PAPER.replace("1e-6", "[1e-6, 1e-7]") + "[mesh]\nn = 208");
        StringBuilder script = new StringBuilder();
        StringBuilder local = new StringBuilder();
        for (int k = 0; k < cases.size(); k++) {
            Files.writeString(folder.resolve(k + ".toml"), cases.get(k));
            script.append("study %d.toml --format csv --cluster %s,%s\n"
                    .formatted(k, ClusterTest.address(small), ClusterTest.address(large)));
        }
        script.append("study 3.toml --quiet --cluster ").append(ClusterTest.address(small));
        try (Program shell = Program.start(folder, "shell", Files.writeString(folder.resolve("all.gogo"), script))) {
            cases.forEach(text -> local.append(Product.write(Product.study(text), StudyFormat.CSV)));
            shell.failed(1, "all.gogo:5: 2 of 2 solves failed");
            assertEquals(local.toString(), shell.out());
            Product.assertContains(
                    "no worker was left: worker " + ClusterTest.address(small) + ": n = 208 with p = 3 needs about",
                    shell.err());
        }
    }
}

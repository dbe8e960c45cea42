package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layerfem.api.Execution;
import org.layerfem.api.model.InputException;

/** Real worker processes on loopback. */
@Slow
class ClusterTest {
    @TempDir
    Path folder;

    static String address(Program worker) {
        Program.await(worker::toString, () -> worker.out().endsWith("\n") || !worker.process.isAlive());
        return worker.awaitOutput("worker ready at 127.0.0.1:").out().strip().replace("worker ready at ", "");
    }

    @Test
    void workersGiveTheLocalNumbersReportWhatTheyLackAndMayDie() throws IOException {
        Files.writeString(
                folder.resolve("case.toml"),
                Product.PAPER
                        + "[mesh]\nn = [16, 32, 48]\ntype = [\"shishkin\", \"bakhvalov\"]\n[space]\ndegree = [1, 2, 3]\n[study]\nestimates = \"double-mesh\"");
        new PluginJar().writeTo(folder.resolve("old.jar"));
        new PluginJar().version("2.0.0").writeTo(folder.resolve("new.jar"));
        try (Program survivor = Program.start(folder, "worker", "--port", "0", "--threads", "1");
                Program victim =
                        Program.start(folder, "worker", "--port", "0", "--threads", "1", "--bundle", "old.jar")) {
            String workers = address(survivor) + "," + address(victim);
            List<String> listening = Sockets.listening(survivor.process);
            assertEquals(1, listening.size());
            Product.assertContains("0100007F:", listening);

            Program refused = Program.layerfem(
                    folder,
                    "study",
                    "case.toml",
                    "--cluster",
                    workers,
                    "--bundle",
                    "new.jar",
                    "--set",
                    "mesh.type=stranger");
            refused.failed(1, "worker " + address(survivor) + " is left out: it lacks the mesh 'stranger'");
            refused.failed(
                    1,
                    "worker " + address(victim)
                            + " is left out: it has the mesh 'stranger' from org.stranger.stranger 1.0.0, but the study uses org.stranger.stranger 2.0.0");

            Path journal = folder.resolve("journal");
            try (Program study = Program.start(
                    folder, "study", "case.toml", "--format", "csv", "--cluster", workers, "--resume", journal)) {
                Program.await(
                        study::toString,
                        () -> !study.process.isAlive()
                                || (Files.exists(journal)
                                        && Product.read(journal).lines().count() > 2));
                victim.close();
                study.succeeded();
                Product.assertContains("the connection was lost; its solve goes to another worker", study.err());
                Product.assertContains(
                        "n = 48", Product.read(journal).lines().skip(1).findFirst());
                assertEquals(
                        Program.layerfem(folder, "study", "case.toml", "--format", "csv")
                                .succeeded()
                                .out(),
                        study.out());
            }
            assertEquals("", survivor.err());
        }
    }

    @Test
    void theCoreNeedsNoHazelcast() {
        Execution remote = Execution.defaults().withWorkers(List.of("127.0.0.1:5701"));
        Product.assertContains(
                "cluster feature",
                assertThrows(InputException.class, () -> Product.pipeline().study(Product.parse(Product.PAPER), remote))
                        .getMessage());
    }
}

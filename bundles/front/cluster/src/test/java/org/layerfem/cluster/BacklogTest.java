package org.layerfem.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.layerfem.api.Run;
import org.layerfem.api.Study;
import org.layerfem.api.model.Problem;

class BacklogTest {
    private final List<Run> runs =
            Study.builder(Problem.builder(1).build()).cells(8, 16).build().runs();
    private final List<String> failures = new ArrayList<>();
    private final Backlog<Run> backlog =
            new Backlog<>(runs, List.of("small", "large"), (run, reason) -> failures.add(reason));

    @Test
    void whatOneWorkerDeclinesWaitsForAnother() throws InterruptedException {
        backlog.decline(backlog.take("small"), "small", "too large");
        assertEquals(runs.get(1), backlog.take("small"));
        assertEquals(runs.get(0), backlog.take("large"));
        assertEquals(List.of(), failures);
    }

    @Test
    void itFailsWithAllReasonsWhenTheLastHopeLeaves() throws InterruptedException {
        backlog.decline(backlog.take("small"), "small", "too large");
        backlog.leave("large", "dead");
        assertEquals(List.of("no worker was left: dead; too large"), failures);
        assertEquals(runs.get(1), backlog.take("small"));
        backlog.finish(() -> failures.add("singular"));
        assertNull(backlog.take("small"));
    }
}

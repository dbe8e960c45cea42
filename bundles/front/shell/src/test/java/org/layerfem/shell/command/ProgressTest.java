package org.layerfem.shell.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void theTimeLeftFollowsTheWorkAndNotTheCount() {
        assertEquals(
                "90 of 100 solves, 25 % of the work, about 30 min left",
                Invocation.describe(90, 100, 0.25, TimeUnit.MINUTES.toNanos(10)));
        assertEquals("0 of 100 solves, 0 % of the work", Invocation.describe(0, 100, 0, 0));
    }
}

package org.layerfem.pipeline.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layerfem.api.Monitor;

class ThreadsTest {
    @Test
    void nestedLoopsVisitEachIndexOnce() {
        AtomicIntegerArray visits = new AtomicIntegerArray(400);
        try (Threads threads = new Threads(3, new Monitor() {})) {
            threads.forEach(20, i -> threads.forEach(20, j -> visits.incrementAndGet(20 * i + j)));
        }
        IntStream.range(0, 400).forEach(k -> assertEquals(1, visits.get(k)));
    }

    @Test
    void aFailureArrivesAsItWasThrown() {
        RuntimeException failure = new IllegalStateException("mine");
        try (Threads threads = new Threads(3, new Monitor() {})) {
            assertSame(
                    failure,
                    assertThrows(
                            IllegalStateException.class,
                            () -> threads.forEach(9, k -> {
                                throw failure;
                            })));
        }
    }

    @Test
    void theMonitorCancelsALoop() {
        AtomicInteger done = new AtomicInteger();
        Monitor afterFive = new Monitor() {
            @Override
            public boolean isCancelled() {
                return done.get() >= 5;
            }
        };
        try (Threads threads = new Threads(1, afterFive)) {
            assertThrows(CancellationException.class, () -> threads.forEach(99, k -> done.incrementAndGet()));
        }
        assertEquals(5, done.get());
    }
}

package org.layerfem.shell.command;

import java.io.PrintStream;
import java.nio.channels.ClosedByInterruptException;
import java.util.concurrent.CancellationException;
import org.layerfem.api.ComputationException;
import org.layerfem.api.model.InputException;

/** Turns what a command threw into one line and an exit status. */
public final class Failures {
    public static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    public static final int CANCELLED = 130;

    private Failures() {}

    public static int report(Throwable thrown, String where, boolean debug, PrintStream err) {
        if (thrown instanceof CancellationException
                || thrown instanceof InterruptedException
                || thrown instanceof ClosedByInterruptException) {
            err.println("cancelled");
            return CANCELLED;
        }
        // Gogo's throw makes a plain Exception.
        boolean explained = thrown.getClass() == Exception.class
                || thrown instanceof InputException
                || thrown instanceof ComputationException;
        err.println("error: " + where
                + (explained ? thrown.getMessage() : thrown + (debug ? "" : " (--debug shows where)")));
        if (debug) {
            thrown.printStackTrace(err);
        }
        return thrown instanceof InputException ? BAD_INPUT : FAILED;
    }
}

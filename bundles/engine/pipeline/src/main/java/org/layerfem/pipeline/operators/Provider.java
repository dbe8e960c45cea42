package org.layerfem.pipeline.operators;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.ComputationException;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.model.InputException;
import org.layerfem.api.operator.Operator;

/** An operator with its description. Calls go through {@link #call}, so that a fault is blamed on the right bundle. */
public record Provider<T extends Operator>(OperatorInfo info, T operator) {
    public <R> R call(Function<T, @Nullable R> work) {
        try {
            R result = work.apply(operator);
            if (result == null) {
                throw new ComputationException("it returned null");
            }
            return result;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(e);
        }
    }

    /** Bad input, cancellation, and the fault of another operator that this one called all pass unchanged. */
    RuntimeException blame(Throwable thrown) {
        if (thrown instanceof InputException || thrown instanceof CancellationException || thrown instanceof Fault) {
            return (RuntimeException) thrown;
        }
        boolean explained = thrown.getMessage() != null
                && (thrown instanceof ComputationException || thrown instanceof IllegalArgumentException);
        return new Fault(
                info.kind() + " '" + info.name() + "' of bundle " + info.bundle() + " " + info.version() + " failed: "
                        + (explained ? thrown.getMessage() : thrown),
                thrown);
    }

    private static final class Fault extends ComputationException {
        private static final long serialVersionUID = 1;

        Fault(String message, Throwable cause) {
            super(message, cause);
        }
    }
}

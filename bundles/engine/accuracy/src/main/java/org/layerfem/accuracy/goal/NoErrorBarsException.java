package org.layerfem.accuracy.goal;

import org.layerfem.api.ComputationException;

/** No adaptive solve can be believed, as when no mesh within reach is known to see all of the data. */
public final class NoErrorBarsException extends ComputationException {
    private static final long serialVersionUID = 1;

    /** The reason is a clause for the user. */
    public NoErrorBarsException(String reason) {
        super(reason);
    }
}

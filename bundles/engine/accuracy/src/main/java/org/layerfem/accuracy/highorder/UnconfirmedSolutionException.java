package org.layerfem.accuracy.highorder;

import org.layerfem.api.ComputationException;

/** A solution that another space does not find. */
final class UnconfirmedSolutionException extends ComputationException {
    private static final long serialVersionUID = 1;

    UnconfirmedSolutionException(String reason) {
        super(reason);
    }
}

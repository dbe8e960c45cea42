package org.layerfem.api;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A number with its error bar. */
@ProviderType
public interface Reading {
    /** The number that was computed. It is finite even where the true one is not, but a result that does not exist is NaN. */
    double value();

    /** How far the true value can be from it, with round-off. It is infinite if there is no such bound. */
    double uncertainty();

    /** Why there is no bound, such as where the true value is unbounded; empty if there is one. */
    Optional<String> caveat();
}

package org.layerfem.accuracy.goal;

import java.util.Optional;

/** The best solution that a search found, and what stopped it if it missed its goal. */
public record Reached<S>(S best, Optional<String> shortfall) {}

/**
 * Turns lambdas into ordinary classes. Before Java 25 each lambda is linked at every start, even with a class archive, and a
 * small problem meets 400 of them.
 */
@NullMarked
package org.layerfem.lambdas;

import org.jspecify.annotations.NullMarked;

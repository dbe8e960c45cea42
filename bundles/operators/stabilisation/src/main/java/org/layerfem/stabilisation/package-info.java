/** Stabilisations. */
@NullMarked
package org.layerfem.stabilisation;

import org.jspecify.annotations.NullMarked;

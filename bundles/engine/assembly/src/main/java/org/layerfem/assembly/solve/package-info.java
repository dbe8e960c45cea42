/** The checked solve of a system, and its iterative refinement. */
@NullMarked
package org.layerfem.assembly.solve;

import org.jspecify.annotations.NullMarked;

/** Linear solvers. */
@NullMarked
package org.layerfem.solver;

import org.jspecify.annotations.NullMarked;

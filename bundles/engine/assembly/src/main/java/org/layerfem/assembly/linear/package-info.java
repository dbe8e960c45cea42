/** The system, the residual and the fluxes of a steady linear problem. */
@NullMarked
package org.layerfem.assembly.linear;

import org.jspecify.annotations.NullMarked;

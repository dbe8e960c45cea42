/** The discrete system: cell matrices by sum factorisation, boundary conditions, and the check of each solve. */
@NullMarked
package org.layerfem.assembly;

import org.jspecify.annotations.NullMarked;

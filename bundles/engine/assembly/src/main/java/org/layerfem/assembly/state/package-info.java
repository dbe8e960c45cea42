/** The residual and the Jacobian of a problem whose data depend on the time or on u. */
@NullMarked
package org.layerfem.assembly.state;

import org.jspecify.annotations.NullMarked;

/** Finite volumes that cannot overshoot: the choice of meshes and steps, and the solves that follow it. */
@NullMarked
package org.layerfem.monotone;

import org.jspecify.annotations.NullMarked;

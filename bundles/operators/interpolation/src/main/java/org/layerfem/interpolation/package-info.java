/** Interpolators. */
@NullMarked
package org.layerfem.interpolation;

import org.jspecify.annotations.NullMarked;

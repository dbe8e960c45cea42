/** Integrals and extremes of fields and of their differences from an exact solution. */
@NullMarked
package org.layerfem.measure;

import org.jspecify.annotations.NullMarked;

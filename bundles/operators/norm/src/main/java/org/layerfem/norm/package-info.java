/** Norms. */
@NullMarked
package org.layerfem.norm;

import org.jspecify.annotations.NullMarked;

/** Postprocessors. */
@NullMarked
package org.layerfem.postprocessing;

import org.jspecify.annotations.NullMarked;

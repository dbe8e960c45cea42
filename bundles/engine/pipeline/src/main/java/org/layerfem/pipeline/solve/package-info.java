/** A single solution with error bars, on fixed or adapted meshes. */
@NullMarked
package org.layerfem.pipeline.solve;

import org.jspecify.annotations.NullMarked;

/** Least squares over whole solves. */
@NullMarked
package org.layerfem.pipeline.fit;

import org.jspecify.annotations.NullMarked;

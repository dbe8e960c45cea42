/** Steps in time, and Newton's method with continuation, on one space. */
@NullMarked
package org.layerfem.evolution;

import org.jspecify.annotations.NullMarked;

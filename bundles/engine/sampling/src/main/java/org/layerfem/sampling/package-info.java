/** Looking at functions on grids: guarded evaluation and the search for extremes. */
@NullMarked
package org.layerfem.sampling;

import org.jspecify.annotations.NullMarked;

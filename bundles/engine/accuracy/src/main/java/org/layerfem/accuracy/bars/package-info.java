/** Numbers with error bars, and the scales against which their digits count. */
@NullMarked
package org.layerfem.accuracy.bars;

import org.jspecify.annotations.NullMarked;

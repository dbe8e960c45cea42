/** The high-order method: its adaptive loop, its solves, and the error bars that their comparison gives. */
@NullMarked
package org.layerfem.accuracy.highorder;

import org.jspecify.annotations.NullMarked;

/** Error bars for the monotone method, from solves whose cells and steps are halved again and again. */
@NullMarked
package org.layerfem.accuracy.halving;

import org.jspecify.annotations.NullMarked;

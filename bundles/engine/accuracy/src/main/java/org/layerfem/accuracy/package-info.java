/** Reaches a target: by the method that gets there first, or by raising the n of a given mesh. */
@NullMarked
package org.layerfem.accuracy;

import org.jspecify.annotations.NullMarked;

/** The built-in time steppers. */
@NullMarked
package org.layerfem.stepping;

import org.jspecify.annotations.NullMarked;

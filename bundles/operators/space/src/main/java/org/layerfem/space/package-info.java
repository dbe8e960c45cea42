/** Element spaces. */
@NullMarked
package org.layerfem.space;

import org.jspecify.annotations.NullMarked;

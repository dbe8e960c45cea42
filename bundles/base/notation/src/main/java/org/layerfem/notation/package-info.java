/** Numbers and points as text, the same in every locale. */
@NullMarked
package org.layerfem.notation;

import org.jspecify.annotations.NullMarked;

/** The balance of each volume on one mesh, and Newton's method for it. */
@NullMarked
package org.layerfem.monotone.balance;

import org.jspecify.annotations.NullMarked;

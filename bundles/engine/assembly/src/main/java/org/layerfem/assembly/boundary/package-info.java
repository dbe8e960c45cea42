/** What boundary conditions and point sources add to a system. */
@NullMarked
package org.layerfem.assembly.boundary;

import org.jspecify.annotations.NullMarked;

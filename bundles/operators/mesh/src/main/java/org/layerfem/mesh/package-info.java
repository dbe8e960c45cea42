/** Mesh generators. */
@NullMarked
package org.layerfem.mesh;

import org.jspecify.annotations.NullMarked;

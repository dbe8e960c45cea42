/** Meshes that are refined by halving, and the points at which data are lumped on them. */
@NullMarked
package org.layerfem.monotone.lattice;

import org.jspecify.annotations.NullMarked;

/** Linear systems that are derived from another, and the order in which cells are visited. */
@NullMarked
package org.layerfem.assembly.system;

import org.jspecify.annotations.NullMarked;

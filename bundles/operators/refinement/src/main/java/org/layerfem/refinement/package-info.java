/** The built-in refiners, which choose the next mesh of an adaptive solve. */
@NullMarked
package org.layerfem.refinement;

import org.jspecify.annotations.NullMarked;

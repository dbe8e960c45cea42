/** Chooses meshes until a goal is met. It sees a solve only through the interfaces that it declares. */
@NullMarked
package org.layerfem.accuracy;

import org.jspecify.annotations.NullMarked;

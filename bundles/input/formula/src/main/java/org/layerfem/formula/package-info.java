/** Formulas as text, with symbolic derivatives and fast evaluation on tensor grids. */
@Export
@Version("1.2.0")
@NullMarked
package org.layerfem.formula;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

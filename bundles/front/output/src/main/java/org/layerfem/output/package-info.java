/** Writes studies and solutions as tables, data files and reports. */
@Export
@Version("1.2.0")
@NullMarked
package org.layerfem.output;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

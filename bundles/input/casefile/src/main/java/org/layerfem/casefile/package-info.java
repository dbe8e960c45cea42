/** Reads TOML case files into studies. */
@Export
@Version("1.2.0")
@NullMarked
package org.layerfem.casefile;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

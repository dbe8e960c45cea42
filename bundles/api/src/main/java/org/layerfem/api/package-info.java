/** What applications call: the {@link org.layerfem.api.Pipeline}, its requests and its results. */
@Export
@Version("1.2.0")
@NullMarked
package org.layerfem.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

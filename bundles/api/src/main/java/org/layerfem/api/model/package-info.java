/** The immutable values that pass between the stages: problems, meshes, spaces and fields. */
@Export
@Version("1.2.0")
@NullMarked
package org.layerfem.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

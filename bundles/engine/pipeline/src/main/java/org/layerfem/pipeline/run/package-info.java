/** One request, and one discrete solve of it. Studies and single solves both build on these. */
@NullMarked
package org.layerfem.pipeline.run;

import org.jspecify.annotations.NullMarked;

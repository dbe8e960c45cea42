/** Finds operators, binds them to a study, and runs its solves. It knows no provider. */
@NullMarked
package org.layerfem.pipeline;

import org.jspecify.annotations.NullMarked;

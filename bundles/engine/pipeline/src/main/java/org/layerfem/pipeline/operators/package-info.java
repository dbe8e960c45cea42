/** The installed operators, and their binding to one request. */
@NullMarked
package org.layerfem.pipeline.operators;

import org.jspecify.annotations.NullMarked;

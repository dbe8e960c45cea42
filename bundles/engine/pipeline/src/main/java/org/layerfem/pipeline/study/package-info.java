/** A study: its solves, their errors, and the journal. */
@NullMarked
package org.layerfem.pipeline.study;

import org.jspecify.annotations.NullMarked;

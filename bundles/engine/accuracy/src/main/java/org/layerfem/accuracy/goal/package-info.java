/** What a solve is to reach, and what it may use for that. */
@NullMarked
package org.layerfem.accuracy.goal;

import org.jspecify.annotations.NullMarked;

/** The results that a study names: which numbers they need, and what they do over the run and with a constant. */
@NullMarked
package org.layerfem.accuracy.results;

import org.jspecify.annotations.NullMarked;

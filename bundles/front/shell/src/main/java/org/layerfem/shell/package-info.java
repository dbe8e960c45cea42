/** The commands, for the launcher and for Gogo, and the interactive shell. */
@NullMarked
package org.layerfem.shell;

import org.jspecify.annotations.NullMarked;

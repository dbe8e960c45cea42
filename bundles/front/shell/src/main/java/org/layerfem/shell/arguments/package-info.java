/** What arguments name: points, lines, sweeps and files. */
@NullMarked
package org.layerfem.shell.arguments;

import org.jspecify.annotations.NullMarked;

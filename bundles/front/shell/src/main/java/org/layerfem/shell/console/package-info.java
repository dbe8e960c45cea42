/** The Gogo shell: its prompt, scripts, jobs and bundle commands. */
@NullMarked
package org.layerfem.shell.console;

import org.jspecify.annotations.NullMarked;

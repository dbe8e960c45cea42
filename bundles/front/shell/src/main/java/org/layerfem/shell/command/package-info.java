/** The commands, wherever they are typed. */
@NullMarked
package org.layerfem.shell.command;

import org.jspecify.annotations.NullMarked;

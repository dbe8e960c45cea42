/** Installs users' bundles, and says what is wrong with them. */
@NullMarked
package org.layerfem.shell.plugins;

import org.jspecify.annotations.NullMarked;

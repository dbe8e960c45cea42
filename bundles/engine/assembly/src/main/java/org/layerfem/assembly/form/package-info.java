/** The terms of the weak form, and their integration by sum factorisation. */
@NullMarked
package org.layerfem.assembly.form;

import org.jspecify.annotations.NullMarked;

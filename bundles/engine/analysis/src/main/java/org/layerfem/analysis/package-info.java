/** What the data of a problem say before any solving: its layers, γ, and what is wrong or risky about it. */
@NullMarked
package org.layerfem.analysis;

import org.jspecify.annotations.NullMarked;

/** Runs the solves of a study on Hazelcast's distributed executor. Case text goes out, and numbers come back. */
@NullMarked
package org.layerfem.cluster;

import org.jspecify.annotations.NullMarked;

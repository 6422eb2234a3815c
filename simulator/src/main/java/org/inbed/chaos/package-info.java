/** Storms of faults drawn from a seed, and the invariants that the mesh must keep through them. */
@NullMarked
package org.inbed.chaos;

import org.jspecify.annotations.NullMarked;

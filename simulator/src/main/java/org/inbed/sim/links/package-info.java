/** Networks that were measured: their traces, and a medium that follows them. */
@NullMarked
package org.inbed.sim.links;

import org.jspecify.annotations.NullMarked;

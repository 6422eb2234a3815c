/** The real nodes on simulated hosts, with a ward's script and faults, watched from outside. */
@NullMarked
package org.inbed.sim.run;

import org.jspecify.annotations.NullMarked;

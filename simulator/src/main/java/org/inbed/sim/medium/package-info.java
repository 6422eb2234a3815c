/** The radio channel of a ward: walls, shadowing, movement and foreign transmitters. */
@NullMarked
package org.inbed.sim.medium;

import org.jspecify.annotations.NullMarked;

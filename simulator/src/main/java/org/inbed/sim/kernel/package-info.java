/** Virtual time and seeded randomness. */
@NullMarked
package org.inbed.sim.kernel;

import org.jspecify.annotations.NullMarked;

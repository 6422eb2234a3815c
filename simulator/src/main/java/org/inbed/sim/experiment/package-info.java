/** The PHY, MAC and channel model alone, set beside ns-3 and beside a measured building. */
@NullMarked
package org.inbed.sim.experiment;

import org.jspecify.annotations.NullMarked;

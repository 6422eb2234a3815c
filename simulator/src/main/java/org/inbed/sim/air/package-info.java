/** The IEEE 802.15.4 PHY and MAC, and the dongle that puts them behind the radio port. */
@NullMarked
package org.inbed.sim.air;

import org.jspecify.annotations.NullMarked;

/** The Digi XBee with 802.15.4 firmware, in API mode 1 or 2. */
@NullMarked
package org.inbed.driver.xbee;

import org.jspecify.annotations.NullMarked;

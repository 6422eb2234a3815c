/** XBee and RCP dongles on ptys, close enough to the real ones to run the real drivers. */
@NullMarked
package org.inbed.live.emulator;

import org.jspecify.annotations.NullMarked;

/** An OpenThread RCP as a raw 802.15.4 radio: Spinel over HDLC-lite. */
@NullMarked
package org.inbed.driver.spinel;

import org.jspecify.annotations.NullMarked;

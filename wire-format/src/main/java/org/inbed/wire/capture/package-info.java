/** IEEE 802.15.4 MAC frames and pcap records, as bytes. */
@NullMarked
package org.inbed.wire.capture;

import org.jspecify.annotations.NullMarked;

/** A radio in the virtual air, reached by UDP on loopback. */
@NullMarked
package org.inbed.driver.udp;

import org.jspecify.annotations.NullMarked;

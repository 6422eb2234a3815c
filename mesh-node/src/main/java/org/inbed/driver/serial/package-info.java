/** What all serial dongles share: the port, its threads, and recovery from faults. */
@NullMarked
package org.inbed.driver.serial;

import org.jspecify.annotations.NullMarked;

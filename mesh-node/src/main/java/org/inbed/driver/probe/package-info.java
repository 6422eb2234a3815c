/** Finds a dongle and says what it is, or what is wrong. */
@NullMarked
package org.inbed.driver.probe;

import org.jspecify.annotations.NullMarked;

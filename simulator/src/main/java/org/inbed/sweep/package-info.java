/** Failing each relay, or pair of relays, in turn, with the real protocol running. */
@NullMarked
package org.inbed.sweep;

import org.jspecify.annotations.NullMarked;

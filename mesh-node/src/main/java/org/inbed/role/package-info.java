/** The state machines that run on relays, nurse devices and wearables. */
@NullMarked
package org.inbed.role;

import org.jspecify.annotations.NullMarked;

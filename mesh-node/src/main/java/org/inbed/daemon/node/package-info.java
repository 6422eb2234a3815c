/** The daemon that runs a relay, a nurse device or a wearable on a real clock, disk and radio. */
@NullMarked
package org.inbed.daemon.node;

import org.jspecify.annotations.NullMarked;

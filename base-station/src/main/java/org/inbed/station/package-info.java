/** Runs the root in real time, for the console and the integrations. */
@NullMarked
package org.inbed.station;

import org.jspecify.annotations.NullMarked;

/**
 * The wearable's detectors: streaming state machines with fixed memory and no I/O, behind {@link
 * org.inbed.detect.Detectors}. They use {@link StrictMath}, so every JVM gives the same events.
 */
@NullMarked
package org.inbed.detect;

import org.jspecify.annotations.NullMarked;

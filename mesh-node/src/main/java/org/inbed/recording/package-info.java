/** Recordings of motion and ECG: reading them, playing them to the detectors, and making them. */
@NullMarked
package org.inbed.recording;

import org.jspecify.annotations.NullMarked;

/** The {@code calibrate} command: fits the radio model and the bedside thresholds to a survey. */
@NullMarked
package org.inbed.calibrate;

import org.jspecify.annotations.NullMarked;

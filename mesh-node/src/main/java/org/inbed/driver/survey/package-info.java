/** Measures the signal between two radios, for calibration. */
@NullMarked
package org.inbed.driver.survey;

import org.jspecify.annotations.NullMarked;

/** Scores the detectors against labelled recordings, and cross-validates their thresholds. */
@NullMarked
package org.inbed.score;

import org.jspecify.annotations.NullMarked;

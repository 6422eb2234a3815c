/** Chooses and builds the radio that a daemon's config names. */
@NullMarked
package org.inbed.driver;

import org.jspecify.annotations.NullMarked;

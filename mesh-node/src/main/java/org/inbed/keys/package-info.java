/** The files in which keys are kept. */
@NullMarked
package org.inbed.keys;

import org.jspecify.annotations.NullMarked;

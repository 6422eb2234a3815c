/** The one place where files that people wrote are decoded, and their faults reported. */
@NullMarked
package org.inbed.input;

import org.jspecify.annotations.NullMarked;

/** Puts captured frames into words. */
@NullMarked
package org.inbed.decode;

import org.jspecify.annotations.NullMarked;

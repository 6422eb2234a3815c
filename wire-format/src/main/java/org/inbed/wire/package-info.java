/** Bytes on the air: frames, their envelope, keys and captures. */
@NullMarked
package org.inbed.wire;

import org.jspecify.annotations.NullMarked;

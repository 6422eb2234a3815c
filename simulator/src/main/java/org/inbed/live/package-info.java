/** The simulator in real time, for real daemons and real people. */
@NullMarked
package org.inbed.live;

import org.jspecify.annotations.NullMarked;

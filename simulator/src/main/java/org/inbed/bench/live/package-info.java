/** Measures real daemons, each in a process of its own, on the virtual air. */
@NullMarked
package org.inbed.bench.live;

import org.jspecify.annotations.NullMarked;

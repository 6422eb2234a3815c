/** One hop: sealing, queueing and confirming frames, refusing replays, and measuring the link. */
@NullMarked
package org.inbed.link;

import org.jspecify.annotations.NullMarked;

/** What a role is to its host, be that the simulator or a daemon. */
@NullMarked
package org.inbed.node;

import org.jspecify.annotations.NullMarked;

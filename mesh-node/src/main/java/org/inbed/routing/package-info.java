/** The tree: who is near, who is the parent, and the way back down. */
@NullMarked
package org.inbed.routing;

import org.jspecify.annotations.NullMarked;

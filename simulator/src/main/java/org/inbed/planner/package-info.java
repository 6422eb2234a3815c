/** Places the fewest relays that keep a ward covered after any one of them fails. */
@NullMarked
package org.inbed.planner;

import org.jspecify.annotations.NullMarked;

/** The ward's alarm rules: what opens an alarm, what holds one back, and what ends it. */
@NullMarked
package org.inbed.alarm;

import org.jspecify.annotations.NullMarked;

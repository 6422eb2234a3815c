/** What the base station knows of each device, and the technical alarms that follow from it. */
@NullMarked
package org.inbed.health;

import org.jspecify.annotations.NullMarked;

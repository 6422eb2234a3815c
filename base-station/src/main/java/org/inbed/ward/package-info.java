/** The ward file: walls, rooms, devices and a script. */
@NullMarked
package org.inbed.ward;

import org.jspecify.annotations.NullMarked;

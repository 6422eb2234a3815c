/** The {@code import} command: a drawing's lines become a ward's walls and rooms. */
@NullMarked
package org.inbed.floorplan;

import org.jspecify.annotations.NullMarked;

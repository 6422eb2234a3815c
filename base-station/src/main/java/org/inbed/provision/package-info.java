/** Makes a ward's keys, and the files that each of its devices needs. */
@NullMarked
package org.inbed.provision;

import org.jspecify.annotations.NullMarked;

/** Which spots of a ward reach the base station, with all relays working and with one failed. */
@NullMarked
package org.inbed.coverage;

import org.jspecify.annotations.NullMarked;

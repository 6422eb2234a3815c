/** The narrow port between the protocol and a radio. */
@NullMarked
package org.inbed.radio;

import org.jspecify.annotations.NullMarked;

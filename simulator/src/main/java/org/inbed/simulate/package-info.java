/** The {@code simulate} command: one ward or measured network, in virtual time. */
@NullMarked
package org.inbed.simulate;

import org.jspecify.annotations.NullMarked;

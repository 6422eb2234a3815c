/** Commands that measure speed. */
@NullMarked
package org.inbed.bench;

import org.jspecify.annotations.NullMarked;

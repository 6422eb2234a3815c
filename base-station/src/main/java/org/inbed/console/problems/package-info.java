/** What is wrong with the network, why, and how to mend it. */
@NullMarked
package org.inbed.console.problems;

import org.jspecify.annotations.NullMarked;

/** What can happen in a ward, in the words that every node and the base station share. */
@NullMarked
package org.inbed.event;

import org.jspecify.annotations.NullMarked;

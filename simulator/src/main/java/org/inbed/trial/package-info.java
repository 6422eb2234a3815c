/**
 * Staged nights in a ward, repeated until they give rates: the source of the ward figures in the
 * docs.
 */
@NullMarked
package org.inbed.trial;

import org.jspecify.annotations.NullMarked;

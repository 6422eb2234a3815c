/** Passwords, sessions, tokens, and the routes that manage them. */
@NullMarked
package org.inbed.console.access;

import org.jspecify.annotations.NullMarked;

/** The base station as a program: its config and its commands. */
@NullMarked
package org.inbed.base;

import org.jspecify.annotations.NullMarked;

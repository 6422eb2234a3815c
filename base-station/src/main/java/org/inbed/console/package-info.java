/** The web console and the JSON API of the base station. */
@NullMarked
package org.inbed.console;

import org.jspecify.annotations.NullMarked;

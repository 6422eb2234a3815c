/** The base station's SQLite database. */
@NullMarked
package org.inbed.store;

import org.jspecify.annotations.NullMarked;

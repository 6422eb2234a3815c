/** What every route shares: checks, threads, JSON and errors. */
@NullMarked
package org.inbed.console.http;

import org.jspecify.annotations.NullMarked;

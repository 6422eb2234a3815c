/** The self-contained HTML report of a plan, a sweep or a simulated run. */
@NullMarked
package org.inbed.report;

import org.jspecify.annotations.NullMarked;

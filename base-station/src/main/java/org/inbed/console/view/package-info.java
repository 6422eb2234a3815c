/** The ward's state as the API shows it, with names in place of addresses. */
@NullMarked
package org.inbed.console.view;

import org.jspecify.annotations.NullMarked;

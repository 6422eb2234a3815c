/** Hearing wearables: answering them, watching risk areas, and recognising a nurse at a bed. */
@NullMarked
package org.inbed.bedside;

import org.jspecify.annotations.NullMarked;

/** What the base station's rules show to people and hosts, and what people may ask of them. */
@NullMarked
package org.inbed.operator;

import org.jspecify.annotations.NullMarked;

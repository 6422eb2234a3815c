/** Tells other systems of the ward: Prometheus, an MQTT broker and a call system. */
@NullMarked
package org.inbed.integration;

import org.jspecify.annotations.NullMarked;

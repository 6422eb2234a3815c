/** What the node and the base station share as services: logs, systemd, status and captures. */
@NullMarked
package org.inbed.daemon;

import org.jspecify.annotations.NullMarked;

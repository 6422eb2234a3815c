/** The routes for alarms, the network, patients, rules and the log. */
@NullMarked
package org.inbed.console.api;

import org.jspecify.annotations.NullMarked;

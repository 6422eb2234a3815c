/**
 * Getting messages up to the base station: alarms under custody, and everything else behind them.
 */
@NullMarked
package org.inbed.custody;

import org.jspecify.annotations.NullMarked;

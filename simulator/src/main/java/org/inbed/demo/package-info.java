/** A simulated ward in real time, under the real base station and console. */
@NullMarked
package org.inbed.demo;

import org.jspecify.annotations.NullMarked;

package org.inbed.detect;

import java.util.Arrays;

/** Kozina's fall: a sample of at most 1 g, then within a second one at least 1 g higher. */
final class KozinaRule {
  private static final long SLOT_MICROS = 50 * Times.MILLISECOND;
  private static final int SLOTS = 20;

  private final long[] slotNumbers = new long[SLOTS];
  private final double[] lowest = new double[SLOTS];

  KozinaRule() {
    Arrays.fill(slotNumbers, Times.LONG_AGO);
  }

  boolean fires(long micros, double g) {
    long number = Math.floorDiv(micros, SLOT_MICROS);
    int slot = Math.floorMod(number, SLOTS);
    lowest[slot] = slotNumbers[slot] == number ? Math.min(lowest[slot], g) : g;
    slotNumbers[slot] = number;
    for (int i = 0; i < SLOTS; i++) {
      if (number - slotNumbers[i] < SLOTS && lowest[i] <= 1 && g - lowest[i] >= 1) {
        return true;
      }
    }
    return false;
  }
}

package org.inbed.detect;

/** The mean of the last second or less, at any sample rate: samples within 10 ms share a slot. */
final class TrailingMean {
  private static final long SLOT_MICROS = 10_000;
  private static final int SLOTS = 104;

  private final long[] starts = new long[SLOTS];
  private final Vector[] sums = new Vector[SLOTS];
  private final int[] counts = new int[SLOTS];
  private int oldest;
  private int used;
  private Vector total = Vector.ZERO;
  private long samples;

  /** Takes a sample and returns the mean of the window that it ends. */
  Vector add(long micros, Vector value, long windowMicros) {
    while (used == SLOTS || (used > 0 && starts[oldest] <= micros - windowMicros)) {
      samples -= counts[oldest];
      total = --used == 0 ? Vector.ZERO : total.minus(sums[oldest]);
      oldest = (oldest + 1) % SLOTS;
    }
    int slot = (oldest + used + SLOTS - 1) % SLOTS;
    if (used == 0 || micros - starts[slot] >= SLOT_MICROS) {
      slot = (oldest + used++) % SLOTS;
      starts[slot] = micros;
      sums[slot] = Vector.ZERO;
      counts[slot] = 0;
    }
    sums[slot] = sums[slot].plus(value);
    counts[slot]++;
    total = total.plus(value);
    return total.times(1.0 / ++samples);
  }
}

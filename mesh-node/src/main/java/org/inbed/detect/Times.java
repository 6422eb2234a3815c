package org.inbed.detect;

/** Lengths of time in microseconds, and the two ends of time. */
final class Times {
  static final long MILLISECOND = 1000;
  static final long SECOND = 1_000_000;
  static final long NEVER = Long.MAX_VALUE;

  /** Before any sample, yet safe to subtract. */
  static final long LONG_AGO = Long.MIN_VALUE / 4;

  private Times() {}
}

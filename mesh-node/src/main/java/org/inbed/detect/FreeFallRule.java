package org.inbed.detect;

/** INBED's fall: 50 ms or more of free fall, then a shock within a second. */
final class FreeFallRule {
  /** 50 ms, less what a sample clock may jitter. */
  private static final long SHORTEST_MICROS = 45 * Times.MILLISECOND;

  private long lastWeighted = Times.NEVER;
  private long lastFalling = Times.LONG_AGO;

  boolean fires(long micros, double g, DetectorSettings settings) {
    if (g >= settings.inG(Setting.FREE_FALL) || lastWeighted == Times.NEVER) {
      lastWeighted = micros;
    } else if (micros - lastWeighted >= SHORTEST_MICROS) {
      lastFalling = micros;
    }
    return g > settings.inG(Setting.IMPACT) && micros - lastFalling <= Times.SECOND;
  }
}

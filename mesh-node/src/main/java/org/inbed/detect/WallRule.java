package org.inbed.detect;

/** The belt paper's fall against a wall: an impact, a lull, and a second impact within a second. */
final class WallRule {
  private static final double LULL_G = 1.3;

  /** Anything quicker is the first impact's rebound. */
  private static final long SOONEST_MICROS = 200 * Times.MILLISECOND;

  private long firstImpact = Times.LONG_AGO;
  private boolean lull;

  boolean fires(long micros, double g, DetectorSettings settings) {
    if (g < LULL_G) {
      lull = true;
    }
    long since = micros - firstImpact;
    if (g <= settings.inG(Setting.IMPACT) || since < SOONEST_MICROS) {
      return false;
    }
    boolean second = lull && since <= Times.SECOND;
    firstImpact = micros;
    lull = false;
    return second;
  }
}

package org.inbed.detect;

/**
 * The angle at which this wearer lies, which pillows and the bed's head move by 40 degrees and
 * more. Measured from it, a rising shows sooner on a flat bed and is not faked by a raised one.
 */
final class RestingAngle {
  /** People shift for some seconds after lying down. */
  private static final long SETTLING_MICROS = 10 * Times.SECOND;

  private static final double RECENT_MICROS = 3 * Times.SECOND;
  private static final double LASTING_MICROS = 60 * Times.SECOND;

  /** The learned threshold stays within this of the rise angle that was set. */
  private static final double LEEWAY_DEGREES = 15;

  private long settledAt;
  private double recent;

  /** Too slow to follow someone who sits up by inches. */
  private double lasting;

  void begin(long micros, double angle) {
    settledAt = micros + SETTLING_MICROS;
    recent = angle;
    lasting = angle;
  }

  void learn(long micros, long stepMicros, double angle) {
    double memory = micros < settledAt ? RECENT_MICROS / 2 : RECENT_MICROS;
    recent += (angle - recent) * stepMicros / (stepMicros + memory);
    lasting =
        micros < settledAt
            ? recent
            : lasting + (angle - lasting) * stepMicros / (stepMicros + LASTING_MICROS);
  }

  double riseAngle(long micros, DetectorSettings settings) {
    double set = settings.get(Setting.RISE_ANGLE);
    int lift = settings.get(Setting.RISE_LIFT);
    if (lift == 0) {
      return set;
    }
    double quick = Math.max(micros < settledAt ? set : set - LEEWAY_DEGREES, recent + lift);
    double slow = Math.max(set, lasting + lift);
    return Math.min(set + LEEWAY_DEGREES, Math.min(quick, slow));
  }
}

package org.inbed.detect;

/** Whether the wearer is up, by the angle of the thigh (INBED) or of the trunk (BASIC). */
final class RiseDetector {
  /** A walking thigh dips for a moment with every step. */
  private static final long THIGH_DOWN_MICROS = Times.SECOND;

  /** A sample vouches for no more than this of the gap before it. */
  private static final long LONGEST_STEP_MICROS = 500 * Times.MILLISECOND;

  /** With a learned threshold, the trunk must also sink this far from its highest. */
  private static final double SINK_DEGREES = 10;

  private final TrailingMean mean = new TrailingMean();
  private final RestingAngle rest = new RestingAngle();
  private boolean up;
  private long previous = Times.NEVER;
  private double highest;

  /** INBED's fading counter: time spent beyond the threshold, less time spent back within it. */
  private long count;

  /** Returns whether the wearer got up or lay down with this sample. */
  boolean add(long micros, Vector acceleration, DetectorSettings settings) {
    boolean thigh = settings.placement() == Placement.THIGH;
    double signed = mean.add(micros, acceleration, windowMicros(settings)).elevation();
    // INBED's portrait-or-landscape interrupt cannot tell a raised knee from a lowered one.
    double angle = thigh && settings.plainRise() ? Math.abs(signed) : signed;
    if (previous == Times.NEVER) {
      previous = micros;
      // A trunk that starts upright was fitted to a seated patient; an upright thigh is standing.
      up = !thigh && angle > settings.get(Setting.RISE_ANGLE);
      highest = angle;
      rest.begin(micros, angle);
    }
    long step = Math.min(micros - previous, LONGEST_STEP_MICROS);
    previous = micros;
    highest = Math.max(highest, angle);

    boolean beyond = up ? angle < rearmAngle(settings) : angle > rest.riseAngle(micros, settings);
    count = Math.max(0, beyond ? count + step : count - step);
    if (!up && !beyond) {
      rest.learn(micros, step, angle);
    }
    if (!beyond || count < holdMicros(settings)) {
      return false;
    }
    up = !up;
    count = 0;
    highest = angle;
    rest.begin(micros, angle);
    return true;
  }

  boolean isUp() {
    return up;
  }

  private double rearmAngle(DetectorSettings settings) {
    double angle = settings.get(Setting.REARM_ANGLE);
    return settings.isOn(Setting.RISE_LIFT) ? Math.min(angle, highest - SINK_DEGREES) : angle;
  }

  private long holdMicros(DetectorSettings settings) {
    if (!up) {
      return settings.get(Setting.RISE_HOLD) * Times.MILLISECOND;
    }
    return settings.placement() == Placement.THIGH && !settings.plainRise() ? THIGH_DOWN_MICROS : 0;
  }

  private static long windowMicros(DetectorSettings settings) {
    long millis =
        switch (settings.placement()) {
          case THIGH -> settings.plainRise() ? 500 : 250;
          case CHEST, ECG -> settings.plainRise() ? 0 : 200;
          case WAIST -> settings.plainRise() ? 0 : 1000;
        };
    return millis * Times.MILLISECOND;
  }
}

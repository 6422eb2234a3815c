package org.inbed.detect;

import org.inbed.detect.MotionHistory.Tenth;

/**
 * A jolt as the default fall rule sees it, two seconds later. Angles are degrees.
 *
 * @param micros when it was judged
 * @param speed the downward speed in m/s that the jolt stopped. A knock on the device is as sharp
 *     as a fall but too brief to stop a body, and this tells them apart at any rate and range.
 * @param turn between the second that ended 1 s before it and the second that began 1 s after it
 */
public record Impact(
    long micros,
    double peakG,
    double speed,
    double turn,
    double elevationBefore,
    double elevationAfter) {
  /** How many tenths of a second after a jolt it is judged. */
  static final int AGE = 19;

  static final double LEAST_G = Setting.IMPACT.min() / 1000.0;
  private static final int STOPPING_TENTHS = 3;
  private static final double SPEED_PER_G_TENTH = 0.980665;

  /** Someone who rolls out of bed lay before too, and may land the same way up. */
  private static final double LYING_DEGREES = 25;

  static Impact measure(long micros, MotionHistory history) {
    Vector before = history.secondEnding(AGE + 11).mean();
    Tenth after = history.secondEnding(0);
    // Cheap sensors are off by a tenth of a g, so gravity is taken as this one reads it at rest.
    double gravity = Math.max(0.8, Math.min(1.2, after.magnitude()));
    double stopped = 0;
    double most = 0;
    for (int age = AGE + STOPPING_TENTHS; age >= AGE - STOPPING_TENTHS; age--) {
      stopped = Math.max(0, stopped + history.ago(age).magnitude() - gravity);
      most = Math.max(most, stopped);
    }
    return new Impact(
        micros,
        history.ago(AGE).peak(),
        most * SPEED_PER_G_TENTH,
        before.degreesTo(after.mean()),
        before.elevation(),
        after.mean().elevation());
  }

  public boolean isFall(DetectorSettings settings) {
    return peakG > settings.inG(Setting.IMPACT)
        && speed * 100 > settings.get(Setting.IMPACT_SPEED)
        && elevationAfter < settings.get(Setting.FALLEN_ANGLE)
        && (turn > settings.get(Setting.FALL_TURN) || elevationBefore < LYING_DEGREES);
  }
}

package org.inbed.detect;

import org.jspecify.annotations.Nullable;

/** The pitch and roll paper's attitude filter and its four body states. */
final class PostureTracker {
  /** At 45 Hz this gives the paper's weights, 0.9 for the gyroscope and 0.1 for gravity. */
  private static final double FUSION_SECONDS = 0.2;

  private static final long SHOCK_WINDOW_MICROS = 500 * Times.MILLISECOND;
  private static final double UPRIGHT_DEGREES = 15;
  private static final double LEANING_DEGREES = 20;
  private static final double DOWN_DEGREES = 60;

  private Vector up = new Vector(1, 0, 0);
  private Posture posture = Posture.STABLE;
  private long previous = Times.LONG_AGO;
  private long lastShock = Times.LONG_AGO;
  private long lastJolt = Times.LONG_AGO;

  /** Returns whether this sample confirms a slip. */
  boolean add(
      long micros,
      Vector acceleration,
      @Nullable Vector rotation,
      @Nullable Boolean shock,
      double joltG) {
    fuse(micros, acceleration, rotation);
    double lean = 90 - up.elevation();
    if (shock == null || shock) {
      lastShock = micros;
    }
    if (lean > DOWN_DEGREES && acceleration.magnitude() > joltG) {
      lastJolt = micros;
      posture = posture == Posture.SLIPPED ? posture : Posture.TESTING;
    }
    boolean testing = micros - lastJolt <= SHOCK_WINDOW_MICROS;
    if (testing && micros - lastShock <= SHOCK_WINDOW_MICROS) {
      lastJolt = Times.LONG_AGO;
      posture = Posture.SLIPPED;
      return true;
    }
    if (lean < UPRIGHT_DEGREES) {
      posture = Posture.STABLE;
    } else if (!testing && lean >= LEANING_DEGREES) {
      boolean stillDown = posture == Posture.SLIPPED && lean > (LEANING_DEGREES + DOWN_DEGREES) / 2;
      posture = stillDown ? Posture.SLIPPED : Posture.FALLIBLE;
    }
    return false;
  }

  /** Turning the vector, not the two angles, keeps the filter right when the wearer lies flat. */
  private void fuse(long micros, Vector acceleration, @Nullable Vector rotation) {
    double seconds = (micros - previous) / 1e6;
    previous = micros;
    if (seconds > 2 * FUSION_SECONDS) {
      up = acceleration;
      return;
    }
    if (rotation != null) {
      double length = up.magnitude();
      Vector turned = up.plus(up.cross(rotation).times(Math.toRadians(seconds)));
      up = length == 0 ? up : turned.times(length / turned.magnitude());
    }
    // Without a gyroscope, half the time constant lags no more than a mean over the whole of it.
    double memory = rotation == null ? FUSION_SECONDS / 2 : FUSION_SECONDS;
    up = up.plus(acceleration.minus(up).times(seconds / (seconds + memory)));
  }

  Vector up() {
    return up;
  }

  Posture posture() {
    return posture;
  }
}

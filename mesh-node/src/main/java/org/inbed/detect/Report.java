package org.inbed.detect;

import java.util.List;

/**
 * BASIC's tilt telemetry: one reading, or a burst of three, the oldest first.
 *
 * @param micros the time of the last reading
 */
public record Report(long micros, boolean spherical, List<Tilt> readings) {
  /**
   * Cartesian: degrees of x (pitch) and of y (roll) above the horizontal, and of z from the
   * vertical. Spherical: degrees of azimuth in the x-y plane, of z from the vertical, and mg.
   */
  public record Tilt(int first, int second, int third) {
    static Tilt of(Vector up, boolean spherical) {
      int fromVertical = round(90 - Vector.degreesAbove(up.z(), up.x(), up.y()));
      if (spherical) {
        int azimuth = round(Math.toDegrees(StrictMath.atan2(up.y(), up.x())));
        return new Tilt(azimuth, fromVertical, round(1000 * up.magnitude()));
      }
      int roll = round(Vector.degreesAbove(up.y(), up.x(), up.z()));
      return new Tilt(round(up.elevation()), roll, fromVertical);
    }

    private static int round(double value) {
      return (int) Math.round(value);
    }
  }
}

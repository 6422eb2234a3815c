package org.inbed.detect;

/** Turns a device's readings into the body frame. */
final class Mounting {
  private Mounting() {}

  static Vector calibrated(Vector raw, DetectorSettings settings) {
    return new Vector(
        (raw.x() - settings.inG(Setting.OFFSET_X)) / settings.inG(Setting.GAIN_X),
        (raw.y() - settings.inG(Setting.OFFSET_Y)) / settings.inG(Setting.GAIN_Y),
        (raw.z() - settings.inG(Setting.OFFSET_Z)) / settings.inG(Setting.GAIN_Z));
  }

  static Vector clipped(Vector raw, double limit) {
    if (raw.largestAxis() <= limit) {
      return raw;
    }
    return new Vector(clip(raw.x(), limit), clip(raw.y(), limit), clip(raw.z(), limit));
  }

  /** Every case is a rotation, never a mirror image, so it serves the gyroscope too. */
  static Vector toBody(Vector v, DetectorSettings settings) {
    return switch (settings.get(Setting.ORIENTATION)) {
      case 1 -> new Vector(-v.x(), -v.y(), v.z());
      case 2 -> new Vector(v.y(), -v.x(), v.z());
      case 3 -> new Vector(-v.y(), v.x(), v.z());
      case 4 -> new Vector(v.z(), v.y(), -v.x());
      case 5 -> new Vector(-v.z(), v.y(), v.x());
      default -> v;
    };
  }

  private static double clip(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}

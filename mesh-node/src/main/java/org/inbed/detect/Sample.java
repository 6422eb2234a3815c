package org.inbed.detect;

import org.jspecify.annotations.Nullable;

/**
 * What the sensors read at one instant. A part that the device lacks is null.
 *
 * @param sensor which of a belt's accelerometers, from 1; a lone one is 1
 * @param acceleration in g, gravity included, in the device's axes
 * @param rotation in degrees a second
 */
public record Sample(
    long micros,
    int sensor,
    @Nullable Vector acceleration,
    @Nullable Vector rotation,
    @Nullable Boolean shock,
    @Nullable Double ecgMillivolts,
    boolean magnet) {
  public static final int MAX_SENSORS = 4;

  public Sample {
    if (sensor < 1 || sensor > MAX_SENSORS) {
      throw new IllegalArgumentException("sensors are numbered from 1 to " + MAX_SENSORS);
    }
  }

  public static Sample motion(long micros, double x, double y, double z) {
    return new Sample(micros, 1, new Vector(x, y, z), null, null, null, false);
  }

  public static Sample ecg(long micros, double millivolts) {
    return new Sample(micros, 1, null, null, null, millivolts, false);
  }

  /** The same reading at another time. */
  public Sample at(long newMicros) {
    return new Sample(newMicros, sensor, acceleration, rotation, shock, ecgMillivolts, magnet);
  }
}

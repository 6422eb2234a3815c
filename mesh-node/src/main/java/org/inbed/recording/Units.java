package org.inbed.recording;

import org.jspecify.annotations.Nullable;

/** The units that the user stated for a recording; null where the recording must show them. */
public record Units(@Nullable Acceleration acceleration, @Nullable Time time) {
  public static final Units UNSTATED = new Units(null, null);

  public enum Acceleration {
    G(1),
    MS2(1 / 9.80665),
    MG(0.001);

    final double inG;

    Acceleration(double inG) {
      this.inG = inG;
    }
  }

  public enum Time {
    S(1e6),
    MS(1e3),
    US(1);

    final double inMicros;

    Time(double inMicros) {
      this.inMicros = inMicros;
    }
  }
}

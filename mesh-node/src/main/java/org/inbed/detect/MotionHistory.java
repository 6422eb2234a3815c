package org.inbed.detect;

import java.util.Arrays;
import java.util.function.LongConsumer;

/** The last four seconds of one accelerometer, in tenths of a second whatever its rate. */
final class MotionHistory {
  static final long TENTH_MICROS = 100_000;
  private static final int TENTHS = 41;

  /** A gap this short is a slow or uneven sample rate, and is bridged by the last reading. */
  private static final int BRIDGED_TENTHS = 3;

  private static final double CALM_G = 1.4;
  private static final double CALM_CHANGE_G = 0.25;

  /** Of ten tenths. A moment of a stride says nothing about posture. */
  private static final int FEWEST_KNOWN = 8;

  /**
   * @param marked whether a plain fall rule fired in it
   * @param known false in a gap that began in mid-movement
   */
  record Tenth(Vector mean, double magnitude, double peak, boolean marked, boolean known) {}

  private final Tenth[] ring = new Tenth[TENTHS];
  private final LongConsumer onTenth;
  private int newest;
  private boolean started;
  private boolean filled;
  private long openUntil;
  private int emptyTenths;

  private Vector sum = Vector.ZERO;
  private double magnitudeSum;
  private double peak;
  private boolean marked;
  private int count;

  /** {@code onTenth} is told the end of each tenth, once that is {@code ago(0)}. */
  MotionHistory(LongConsumer onTenth) {
    this.onTenth = onTenth;
  }

  void add(long micros, Vector acceleration, boolean mark) {
    if (!started) {
      started = true;
      openUntil = micros + TENTH_MICROS;
    }
    advanceTo(micros);
    double magnitude = acceleration.magnitude();
    sum = sum.plus(acceleration);
    magnitudeSum += magnitude;
    peak = Math.max(peak, magnitude);
    marked |= mark;
    count++;
  }

  void advanceTo(long micros) {
    while (started && openUntil <= micros) {
      if (count == 0 && emptyTenths > TENTHS) {
        openUntil += ((micros - openUntil) / TENTH_MICROS + 1) * TENTH_MICROS;
        return;
      }
      Tenth tenth = count == 0 ? standIn() : measured();
      if (!filled) {
        Arrays.fill(ring, new Tenth(tenth.mean, 1, 0, false, true));
        filled = true;
      }
      newest = (newest + 1) % TENTHS;
      ring[newest] = tenth;
      onTenth.accept(openUntil);
      openUntil += TENTH_MICROS;
    }
  }

  private Tenth measured() {
    var tenth = new Tenth(sum.times(1.0 / count), magnitudeSum / count, peak, marked, true);
    sum = Vector.ZERO;
    magnitudeSum = 0;
    peak = 0;
    marked = false;
    count = 0;
    emptyTenths = 0;
    return tenth;
  }

  /** A wearer who had come to rest when the samples stopped is taken to stay so. */
  private Tenth standIn() {
    Tenth last = ago(0);
    if (++emptyTenths <= BRIDGED_TENTHS) {
      // A jolt that was held for longer would gain a speed that it never had.
      return new Tenth(last.mean, emptyTenths == 1 ? last.magnitude : 1, 0, false, true);
    }
    boolean calm = last.known;
    for (int age = 0; age < 2 * BRIDGED_TENTHS; age++) {
      Tenth tenth = ago(age);
      calm &= tenth.peak < CALM_G && tenth.mean.minus(last.mean).magnitude() < CALM_CHANGE_G;
    }
    return new Tenth(last.mean, 1, 0, false, calm);
  }

  Tenth ago(int age) {
    return ring[(newest - age + TENTHS) % TENTHS];
  }

  /** The mean of the second that ended {@code age} tenths ago. */
  Tenth secondEnding(int age) {
    Vector total = Vector.ZERO;
    double magnitude = 0;
    int known = 0;
    for (int i = age; i < age + 10; i++) {
      Tenth tenth = ago(i);
      if (tenth.known) {
        total = total.plus(tenth.mean);
        magnitude += tenth.magnitude;
        known++;
      }
    }
    double share = 1.0 / Math.max(1, known);
    return new Tenth(total.times(share), magnitude * share, 0, false, known >= FEWEST_KNOWN);
  }
}

package org.inbed.detect;

import java.util.Arrays;
import java.util.function.Consumer;

/** Finds every burst of energy in the QRS band of an ECG at 250 Hz; {@link BeatChooser} decides. */
final class QrsFinder {
  static final long STEP_MICROS = 4000;
  static final int SHAPE_STEPS = 51;

  /** How far a shape may be slid, either way, to match the template. */
  static final int SLIDE_STEPS = 6;

  private static final double RATE_HZ = 1e6 / STEP_MICROS;

  /** Above the P and T waves and electrode movement, below most muscle noise and the mains. */
  private static final double LOW_HZ = 9;

  private static final double HIGH_HZ = 24;
  private static final int SMOOTHING_STEPS = 30;

  /** A burst is the highest within 100 ms either side. */
  private static final int ALONE_STEPS = 25;

  private static final int FILTER_DELAY_STEPS = 5;
  private static final int RING = 256;

  /** The noise is the level that this share of the last second stays under. */
  private static final double QUIET_SHARE = 0.3;

  /** Heights are mV. {@code shape} is the filtered signal, with room to slide at both ends. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Burst(long micros, double height, double noise, double[] shape) {}

  private final Consumer<Burst> bursts;
  private final Biquad lowPass = Biquad.lowPass(HIGH_HZ, RATE_HZ);
  private final Biquad highPass = Biquad.highPass(LOW_HZ, RATE_HZ);
  private final double[] weights = new double[SMOOTHING_STEPS];
  private final double[] filtered = new double[RING];
  private final double[] envelope = new double[RING];
  private final double[] sorted = new double[RING];
  private int newest;
  private int filled;

  QrsFinder(Consumer<Burst> bursts) {
    this.bursts = bursts;
    for (int i = 0; i < SMOOTHING_STEPS; i++) {
      double phase = 2 * Math.PI * (i + 1) / (SMOOTHING_STEPS + 1);
      weights[i] = (1 - StrictMath.cos(phase)) / (SMOOTHING_STEPS + 1);
    }
  }

  void add(long micros, double millivolts) {
    newest = (newest + 1) % RING;
    filled = Math.min(RING, filled + 1);
    filtered[newest] = highPass.next(lowPass.next(millivolts));
    double power = 0;
    for (int age = 0; age < SMOOTHING_STEPS; age++) {
      double value = filtered[index(age)];
      power += weights[age] * value * value;
    }
    envelope[newest] = Math.sqrt(power);
    if (isPeak()) {
      int middle = ALONE_STEPS + SMOOTHING_STEPS / 2;
      var shape = new double[SHAPE_STEPS + 2 * SLIDE_STEPS];
      Arrays.setAll(shape, i -> filtered[index(middle + shape.length / 2 - i)]);
      long peak = micros - (middle + FILTER_DELAY_STEPS) * STEP_MICROS;
      bursts.accept(new Burst(peak, envelope[index(ALONE_STEPS)], noise(), shape));
    }
  }

  private boolean isPeak() {
    double height = envelope[index(ALONE_STEPS)];
    for (int away = 1; away <= ALONE_STEPS; away++) {
      if (envelope[index(ALONE_STEPS + away)] >= height
          || envelope[index(ALONE_STEPS - away)] > height) {
        return false;
      }
    }
    return true;
  }

  private double noise() {
    for (int age = 0; age < filled; age++) {
      sorted[age] = envelope[index(age)];
    }
    Arrays.sort(sorted, 0, filled);
    return sorted[(int) (QUIET_SHARE * filled)];
  }

  private int index(int age) {
    return (newest - age) & (RING - 1);
  }
}

package org.inbed.sim.air;

/** Decibel conversions by table: fast, good to 0.0001 dB, and the same on every JVM. */
public final class Decibels {
  private static final int STEPS = 256;
  private static final double DB_PER_OCTAVE = 10 * StrictMath.log10(2);
  private static final double[] OCTAVE_RATIO = new double[STEPS + 2];
  private static final double[] OCTAVE_DB = new double[STEPS + 2];

  static {
    for (int i = 0; i < STEPS + 2; i++) {
      OCTAVE_RATIO[i] = StrictMath.pow(2, (double) i / STEPS);
      OCTAVE_DB[i] = 10 * StrictMath.log10(1 + (double) i / STEPS);
    }
  }

  private Decibels() {}

  /** A power ratio from dB, or milliwatts from dBm. */
  public static double toRatio(double db) {
    if (db < -3000) {
      return 0;
    }
    double octaves = db / DB_PER_OCTAVE;
    double whole = Math.floor(octaves);
    return Math.scalb(interpolate(OCTAVE_RATIO, (octaves - whole) * STEPS), (int) whole);
  }

  /** The inverse of {@link #toRatio}. */
  public static double of(double ratio) {
    if (ratio < Double.MIN_NORMAL) {
      return Double.NEGATIVE_INFINITY;
    }
    int octaves = Math.getExponent(ratio);
    double mantissa = Math.scalb(ratio, -octaves);
    return octaves * DB_PER_OCTAVE + interpolate(OCTAVE_DB, (mantissa - 1) * STEPS);
  }

  static double interpolate(double[] table, double position) {
    int below = (int) position;
    return table[below] + (position - below) * (table[below + 1] - table[below]);
  }
}
